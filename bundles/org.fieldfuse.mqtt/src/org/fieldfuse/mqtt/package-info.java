/**
 * Live teams over MQTT. An {@link org.fieldfuse.mqtt.AgentJob} takes one robot's readings, and a
 * {@link org.fieldfuse.mqtt.WatchJob} maps what the team has. Both take the study that a
 * {@link org.fieldfuse.study.DeployJob} wrote.
 */
package org.fieldfuse.mqtt;
