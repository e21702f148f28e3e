/**
 * The jobs that the command line and the workbench run: {@link org.fieldfuse.study.PredictJob},
 * {@link org.fieldfuse.study.ValidateJob} and {@link org.fieldfuse.study.RunJob}. Each takes a study, which
 * {@link org.fieldfuse.study.StudyBuilder} makes from files or arrays, and
 * {@link org.fieldfuse.model.LocatedStudy#load} opens from a file.
 */
package org.fieldfuse.study;
