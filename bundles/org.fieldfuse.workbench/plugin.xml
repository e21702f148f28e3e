<?xml version="1.0" encoding="UTF-8"?>
<?eclipse version="3.4"?>
<plugin>
  <extension id="application" point="org.eclipse.core.runtime.applications">
    <application><run class="org.fieldfuse.workbench.internal.Application"/></application>
  </extension>
  <extension id="product" point="org.eclipse.core.runtime.products">
    <product application="org.fieldfuse.workbench.application" name="FieldFuse">
      <property name="appName" value="FieldFuse"/>
      <property name="windowImages" value="icons/fieldfuse.svg"/>
      <property name="aboutImage" value="icons/fieldfuse.svg"/>
      <property name="aboutText" value="FieldFuse 0.1.0&#10;&#10;Fuses readings from many mobile sensors into one map and its uncertainty, by the method of Ouyang and Low (AAAI 2018).&#10;&#10;THIRD-PARTY.md in the product's folder lists the libraries and their licences."/>
      <property name="preferenceCustomization" value="plugin_customization.ini"/>
      <property name="cssTheme" value="org.eclipse.e4.ui.css.theme.e4_default"/>
      <property name="applicationCSSResources" value="platform:/plugin/org.eclipse.ui.themes/images/"/>
    </product>
  </extension>
  <extension point="org.eclipse.ui.perspectives">
    <perspective id="org.fieldfuse.workbench.perspective" name="FieldFuse"
        class="org.fieldfuse.workbench.internal.Perspective"/>
  </extension>
  <extension point="org.eclipse.ui.preferencePages">
    <page id="org.fieldfuse.workbench.computing" name="Computing"
        class="org.fieldfuse.workbench.internal.ComputingPreferences"/>
    <page id="org.eclipse.ui.preferencePages.Views" name="Appearance"
        class="org.eclipse.ui.ExtensionFactory:appearancePreferencePage"/>
  </extension>
  <extension point="org.eclipse.ui.commands">
    <command id="org.fieldfuse.workbench.new" name="New Study from Data"/>
    <command id="org.fieldfuse.workbench.open" name="Open Study"/>
    <command id="org.fieldfuse.workbench.run" name="Run Study"/>
    <command id="org.fieldfuse.workbench.cancel" name="Cancel Run"/>
  </extension>
  <!-- A scheme of its own, because Eclipse's has other uses for some of these keys. -->
  <extension point="org.eclipse.ui.bindings">
    <scheme id="org.fieldfuse.workbench.keys" name="FieldFuse" parentId="org.eclipse.ui.defaultAcceleratorConfiguration"/>
    <key sequence="M1+N" commandId="org.fieldfuse.workbench.new" schemeId="org.fieldfuse.workbench.keys"/>
    <key sequence="M1+O" commandId="org.fieldfuse.workbench.open" schemeId="org.fieldfuse.workbench.keys"/>
    <key sequence="F5" commandId="org.fieldfuse.workbench.run" schemeId="org.fieldfuse.workbench.keys"/>
    <key sequence="M2+F5" commandId="org.fieldfuse.workbench.cancel" schemeId="org.fieldfuse.workbench.keys"/>
    <key sequence="M1+Y" commandId="org.eclipse.ui.edit.redo" schemeId="org.fieldfuse.workbench.keys"/>
    <key sequence="M1+Q" commandId="org.eclipse.ui.file.exit" schemeId="org.fieldfuse.workbench.keys"/>
  </extension>
</plugin>
