package org.fieldfuse.ui.internal;

import org.eclipse.jface.preference.ComboFieldEditor;
import org.eclipse.jface.preference.FieldEditorPreferencePage;
import org.eclipse.jface.preference.IntegerFieldEditor;
import org.eclipse.ui.IWorkbench;
import org.eclipse.ui.IWorkbenchPreferencePage;
import org.fieldfuse.solver.internal.algebra.Backends;

/** The preferences for computing. */
public final class ComputingPreferences extends FieldEditorPreferencePage implements IWorkbenchPreferencePage {
    public ComputingPreferences() {
        super(GRID);
    }

    @Override
    public void init(IWorkbench workbench) {
        setPreferenceStore(UserPreferences.STORE);
        setDescription("These apply from the next run. Results do not depend on the number of threads.");
    }

    @Override
    protected void createFieldEditors() {
        IntegerFieldEditor threads = new IntegerFieldEditor(UserPreferences.THREADS,
                "Threads (0 for one on each processor)",
                getFieldEditorParent());
        threads.setValidRange(0, 4096);
        addField(threads);
        addField(new ComboFieldEditor(UserPreferences.BACKEND, "Linear algebra",
                new String[][] {{"The fastest that loads", ""},
            {"OpenBLAS", Backends.OPENBLAS}, {"Commons Math (pure Java)", Backends.JAVA}}, getFieldEditorParent()));
    }
}
