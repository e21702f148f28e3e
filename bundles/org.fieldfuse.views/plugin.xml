<?xml version="1.0" encoding="UTF-8"?>
<?eclipse version="3.4"?>
<plugin>
  <extension point="org.eclipse.ui.views">
    <category id="org.fieldfuse.views.category" name="FieldFuse"/>
    <view id="org.fieldfuse.views.map" name="Map" category="org.fieldfuse.views.category"
        icon="platform:/plugin/org.fieldfuse.ui/icons/map.svg" class="org.fieldfuse.views.internal.MapView"/>
    <view id="org.fieldfuse.views.protocol" name="Protocol" category="org.fieldfuse.views.category"
        icon="platform:/plugin/org.fieldfuse.ui/icons/agent.svg" class="org.fieldfuse.views.internal.ProtocolView"/>
    <view id="org.fieldfuse.views.rmse" name="RMSE" category="org.fieldfuse.views.category"
        icon="platform:/plugin/org.fieldfuse.ui/icons/rmse.svg" class="org.fieldfuse.views.internal.ScoreView"/>
    <view id="org.fieldfuse.views.loss" name="Transfer Loss" category="org.fieldfuse.views.category"
        icon="platform:/plugin/org.fieldfuse.ui/icons/loss.svg" class="org.fieldfuse.views.internal.LossView"/>
    <view id="org.fieldfuse.views.validation" name="Validation" category="org.fieldfuse.views.category"
        icon="platform:/plugin/org.fieldfuse.ui/icons/validation.svg" class="org.fieldfuse.views.internal.ValidationView"/>
    <view id="org.fieldfuse.editor.problems" name="Study Problems" category="org.fieldfuse.views.category"
        icon="platform:/plugin/org.fieldfuse.ui/icons/warning.svg" class="org.fieldfuse.views.internal.ProblemsView"/>
  </extension>
  <extension point="org.eclipse.ui.perspectiveExtensions">
    <perspectiveExtension targetID="org.fieldfuse.workbench.perspective">
      <view id="org.fieldfuse.views.map" relative="org.fieldfuse.ui.right" relationship="stack"/>
      <view id="org.fieldfuse.views.protocol" relative="org.fieldfuse.ui.right" relationship="stack"/>
      <view id="org.fieldfuse.views.rmse" relative="org.fieldfuse.ui.below" relationship="stack"/>
      <view id="org.fieldfuse.views.loss" relative="org.fieldfuse.ui.below" relationship="stack"/>
      <view id="org.fieldfuse.views.validation" relative="org.fieldfuse.ui.below" relationship="stack"/>
      <view id="org.fieldfuse.editor.problems" relative="org.fieldfuse.ui.below" relationship="stack"/>
      <viewShortcut id="org.fieldfuse.views.map"/>
      <viewShortcut id="org.fieldfuse.views.protocol"/>
      <viewShortcut id="org.fieldfuse.views.rmse"/>
      <viewShortcut id="org.fieldfuse.views.loss"/>
      <viewShortcut id="org.fieldfuse.views.validation"/>
      <viewShortcut id="org.fieldfuse.editor.problems"/>
    </perspectiveExtension>
  </extension>
</plugin>
