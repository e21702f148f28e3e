package org.fieldfuse.ui.internal.wizards;

import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;

import org.eclipse.jface.layout.GridDataFactory;
import org.eclipse.jface.layout.GridLayoutFactory;
import org.eclipse.jface.wizard.WizardPage;
import org.eclipse.swt.SWT;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.Label;
import org.eclipse.swt.widgets.Text;
import org.fieldfuse.covariance.internal.InputException;
import org.fieldfuse.covariance.internal.Numbers;
import org.fieldfuse.model.Input;
import org.fieldfuse.model.InputKind;
import org.fieldfuse.model.StudyFile;
import org.fieldfuse.model.internal.Studies;
import org.fieldfuse.study.DeployJob;
import org.fieldfuse.study.internal.edit.Field;
import org.fieldfuse.ui.internal.EditorSession;
import org.fieldfuse.ui.internal.Ui;

/** Asks for the team's file, and for the extent and the size of the mission. */
final class DeployPage extends WizardPage {
    private static final int FIELD_WIDTH = 150;

    private final EditorSession session;
    private final Map<Input, List<Text>> extent = new LinkedHashMap<>();
    private Text file;
    private Text expected;
    private Text replication;

    DeployPage(EditorSession session) {
        super("mission", "The Mission", null);
        this.session = session;
        setDescription("Agents will need the team's file alone. It holds the mission's key: give it only to them.");
    }

    @Override
    public void createControl(Composite parent) {
        Composite form = new Composite(parent, SWT.NONE);
        GridLayoutFactory.swtDefaults().numColumns(3).spacing(10, 5).applyTo(form);
        setControl(form);
        new Label(form, SWT.NONE).setText("&File");
        file = text(form, 2, "");
        for (Input input : session.study().getDomain().getInputs()) {
            new Label(form, SWT.NONE).setText(Ui.literal(input.getName()) + " from, to");
            boolean isTime = input.getKind() == InputKind.DATE || input.getKind() == InputKind.TIME;
            extent.put(input, List.of(text(form, 1, Field.AUTOMATIC), text(form, 1, isTime ? "without end"
                    : Field.AUTOMATIC)));
        }
        new Label(form, SWT.NONE).setText("&Expected readings");
        expected = text(form, 2, "ten times the pilot's, and 20,000 at least");
        new Label(form, SWT.NONE).setText("&Replication");
        replication = text(form, 2, "how many agents hold each summary: usually 2");
        file.setText(Objects.requireNonNullElse(session.study().getName(), "study").replaceAll("[^\\p{L}\\d_-]+", "-")
                + "-team" + StudyFile.EXTENSION);
    }

    /** A relative name starts at the study's folder. */
    Path file() {
        return session.document().located().resolve(file.getText().strip());
    }

    /** The job that the page describes. */
    DeployJob job() {
        if (!file.getText().strip().endsWith(StudyFile.EXTENSION)) {
            throw new InputException("The file's name must end in " + StudyFile.EXTENSION + ".");
        }
        DeployJob job = new DeployJob(session.document().located()).writeTo(file());
        extent.forEach((input, ends) -> {
            if (ends.stream().anyMatch(end -> !end.getText().isBlank())) {
                job.extent(input.getName(), Studies.coordinate(input, ends.get(0).getText()), Studies.coordinate(input,
                ends.get(1).getText()));
            }
        });
        if (!replication.getText().isBlank()) {
            job.replication((int) Math.round(Numbers.parse(replication.getText(), "The replication")));
        }
        return expected.getText().isBlank() ? job : job.expect(Math.round(Numbers.parse(expected.getText(),
                "The expected readings")));
    }

    private Text text(Composite form, int columns, String whenEmpty) {
        Text text = new Text(form, SWT.BORDER);
        text.setMessage(whenEmpty);
        GridDataFactory.fillDefaults().span(columns, 1).hint(FIELD_WIDTH, SWT.DEFAULT).grab(true, false).applyTo(text);
        text.addListener(SWT.Modify, event -> check());
        return text;
    }

    private void check() {
        try {
            job();
            setErrorMessage(null);
        } catch (InputException e) {
            setErrorMessage(e.getMessage());
        }
        setPageComplete(getErrorMessage() == null);
    }
}
