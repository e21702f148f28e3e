<?xml version="1.0" encoding="UTF-8"?>
<?eclipse version="3.4"?>
<plugin>
  <extension point="org.eclipse.ui.editors">
    <editor id="org.fieldfuse.editor.study" name="Study Editor" extensions="fieldfuse"
        icon="platform:/plugin/org.fieldfuse.views/icons/study.svg" class="org.fieldfuse.editor.internal.StudyEditor"/>
  </extension>
  <extension point="org.eclipse.ui.elementFactories">
    <factory id="org.fieldfuse.editor.input" class="org.fieldfuse.editor.internal.StudyInput$Factory"/>
  </extension>
  <extension point="org.eclipse.ui.views">
    <view id="org.fieldfuse.editor.problems" name="Problems" icon="platform:/plugin/org.fieldfuse.views/icons/warning.svg"
        class="org.fieldfuse.editor.internal.ProblemsView"/>
  </extension>
</plugin>
