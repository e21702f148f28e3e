<?xml version="1.0" encoding="UTF-8"?>
<?eclipse version="3.4"?>
<plugin>
  <extension id="problem" name="FieldFuse Problem" point="org.eclipse.core.resources.markers">
    <super type="org.eclipse.core.resources.problemmarker"/>
  </extension>
  <extension point="org.eclipse.ui.startup">
    <startup class="org.fieldfuse.ide.internal.Startup"/>
  </extension>
  <extension point="org.eclipse.core.runtime.adapters">
    <factory adaptableType="org.fieldfuse.ui.internal.StudyInput" class="org.fieldfuse.ide.internal.WorkspaceAdapters">
      <adapter type="org.eclipse.core.resources.IFile"/>
      <adapter type="org.eclipse.core.resources.IResource"/>
    </factory>
    <factory adaptableType="org.eclipse.core.resources.IFile" class="org.fieldfuse.ide.internal.WorkspaceAdapters">
      <adapter type="java.nio.file.Path"/>
    </factory>
    <factory adaptableType="org.fieldfuse.editor.internal.StudyEditor" class="org.fieldfuse.ide.internal.WorkspaceAdapters">
      <adapter type="org.eclipse.ui.ide.IGotoMarker"/>
    </factory>
  </extension>
  <extension point="org.eclipse.ui.perspectiveExtensions">
    <perspectiveExtension targetID="org.fieldfuse.workbench.perspective">
      <view id="org.eclipse.ui.navigator.ProjectExplorer" relative="org.fieldfuse.ui.left" relationship="stack"/>
      <viewShortcut id="org.eclipse.ui.views.ProblemView"/>
    </perspectiveExtension>
    <perspectiveExtension targetID="org.eclipse.ui.resourcePerspective">
      <perspectiveShortcut id="org.fieldfuse.workbench.perspective"/>
    </perspectiveExtension>
  </extension>
</plugin>
