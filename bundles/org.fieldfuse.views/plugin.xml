<?xml version="1.0" encoding="UTF-8"?>
<?eclipse version="3.4"?>
<plugin>
  <extension point="org.eclipse.ui.views">
    <view id="org.fieldfuse.views.map" name="Map" icon="icons/map.svg"
        class="org.fieldfuse.views.internal.MapView"/>
    <view id="org.fieldfuse.views.rmse" name="RMSE" icon="icons/rmse.svg"
        class="org.fieldfuse.views.internal.ScoreView"/>
    <view id="org.fieldfuse.views.loss" name="Transfer Loss" icon="icons/loss.svg"
        class="org.fieldfuse.views.internal.LossView"/>
    <view id="org.fieldfuse.views.protocol" name="Protocol" icon="icons/agent.svg"
        class="org.fieldfuse.views.internal.ProtocolView"/>
    <view id="org.fieldfuse.views.validation" name="Validation" icon="icons/validation.svg"
        class="org.fieldfuse.views.internal.ValidationView"/>
  </extension>
</plugin>
