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
  <!-- The frame that an IDE has of its own: Eclipse's standard menus, groups and commands. The plug-ins fill it. -->
  <extension point="org.eclipse.ui.preferencePages">
    <page id="org.eclipse.ui.preferencePages.Views" name="Appearance"
        class="org.eclipse.ui.ExtensionFactory:appearancePreferencePage"/>
  </extension>
  <extension point="org.eclipse.ui.menus">
    <menuContribution locationURI="menu:org.eclipse.ui.main.menu?before=org.fieldfuse.editor.designMenu">
      <menu id="file" label="File" mnemonic="F">
        <separator name="new.ext"/>
        <separator name="save.ext" visible="true"/>
        <command commandId="org.eclipse.ui.file.close" mnemonic="C"/>
        <command commandId="org.eclipse.ui.file.save" mnemonic="S"/>
        <command commandId="org.eclipse.ui.file.saveAs" label="Save As..." mnemonic="A"/>
        <command commandId="org.eclipse.ui.file.saveAll" mnemonic="l"/>
        <separator name="import.ext" visible="true"/>
        <separator name="fileEnd" visible="true"/>
        <command commandId="org.eclipse.ui.file.exit" mnemonic="x"/>
      </menu>
      <menu id="edit" label="Edit" mnemonic="E">
        <dynamic id="org.fieldfuse.workbench.undoRedo" class="org.fieldfuse.ui.internal.commands.DynamicMenus$UndoRedo"/>
        <separator name="cut.ext" visible="true"/>
        <command commandId="org.eclipse.ui.edit.copy" mnemonic="C"/>
        <command commandId="org.eclipse.ui.edit.paste" mnemonic="P"/>
        <command commandId="org.eclipse.ui.edit.selectAll" mnemonic="A"/>
      </menu>
    </menuContribution>
    <menuContribution locationURI="menu:org.eclipse.ui.main.menu?after=org.fieldfuse.ui.studyMenu">
      <menu id="window" label="Window" mnemonic="W">
        <menu id="org.fieldfuse.workbench.views" label="Show View" mnemonic="V">
          <dynamic id="org.fieldfuse.workbench.viewItems" class="org.fieldfuse.workbench.internal.ShowViewMenu"/>
        </menu>
        <command commandId="org.eclipse.ui.window.resetPerspective" label="Reset Perspective..." mnemonic="R"/>
        <separator name="preferences" visible="true"/>
        <command commandId="org.eclipse.ui.window.preferences" mnemonic="P"/>
      </menu>
      <menu id="help" label="Help" mnemonic="H">
        <separator name="group.main.ext"/>
        <separator name="group.about" visible="true"/>
        <command commandId="org.eclipse.ui.help.aboutAction" label="About FieldFuse" mnemonic="A"/>
      </menu>
    </menuContribution>
    <menuContribution locationURI="toolbar:org.fieldfuse.ui.fileTools?after=additions">
      <command commandId="org.eclipse.ui.file.save"/>
      <command commandId="org.eclipse.ui.edit.undo" icon="platform:/plugin/org.fieldfuse.ui/icons/undo.svg"/>
      <command commandId="org.eclipse.ui.edit.redo" icon="platform:/plugin/org.fieldfuse.ui/icons/redo.svg"/>
    </menuContribution>
  </extension>
</plugin>
