package org.fieldfuse.editor.internal.canvas;

/** What the canvas can show. */
public enum Layer {
    READINGS("Field or Readings"), UNEXPLAINED("Unexplained Variance"), EXPECTED_SD("Expected Sd"),
    AREAS("Areas"), SUPPORT("Support Points"),
    ROUTES("Routes and Tracks"), AGENTS("Agents"), FINDINGS("Readings That Look Wrong");

    private final String title;

    Layer(String title) {
        this.title = title;
    }

    public String title() {
        return title;
    }
}
