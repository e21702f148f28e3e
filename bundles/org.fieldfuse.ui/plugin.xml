<?xml version="1.0" encoding="UTF-8"?>
<?eclipse version="3.4"?>
<plugin>
  <extension point="org.eclipse.core.expressions.propertyTesters">
    <propertyTester id="org.fieldfuse.ui.tester" namespace="org.fieldfuse.ui" properties="state,showsStudy"
        type="org.eclipse.ui.IWorkbenchPart" class="org.fieldfuse.ui.internal.StudyState$Tester"/>
  </extension>
  <extension point="org.eclipse.core.expressions.definitions">
    <definition id="org.fieldfuse.ui.studyIsActive">
      <with variable="activeEditorId"><equals value="org.fieldfuse.editor.study"/></with>
    </definition>
    <definition id="org.fieldfuse.ui.studyHasFocus">
      <and>
        <reference definitionId="org.fieldfuse.ui.studyIsActive"/>
        <with variable="activePart"><test property="org.fieldfuse.ui.showsStudy"/></with>
      </and>
    </definition>
    <!-- In an IDE the menus stay out of the way until they are needed. -->
    <definition id="org.fieldfuse.ui.isInUse">
      <or>
        <with variable="activeWorkbenchWindow.activePerspective"><equals value="org.fieldfuse.workbench.perspective"/></with>
        <reference definitionId="org.fieldfuse.ui.studyIsActive"/>
      </or>
    </definition>
  </extension>

  <!-- The ids that begin with "workbench" are released, and so stay. -->
  <extension point="org.eclipse.ui.commands">
    <category id="org.fieldfuse.ui.category" name="FieldFuse"/>
    <command id="org.fieldfuse.workbench.new" name="New Study from Data" categoryId="org.fieldfuse.ui.category"/>
    <command id="org.fieldfuse.workbench.open" name="Open Study" categoryId="org.fieldfuse.ui.category"/>
    <command id="org.fieldfuse.workbench.run" name="Run Study" categoryId="org.fieldfuse.ui.category"/>
    <command id="org.fieldfuse.workbench.cancel" name="Cancel Run" categoryId="org.fieldfuse.ui.category"/>
    <command id="org.fieldfuse.ui.openResults" name="Open Results" categoryId="org.fieldfuse.ui.category"/>
    <command id="org.fieldfuse.ui.saveResults" name="Save Results and Report" categoryId="org.fieldfuse.ui.category"/>
    <command id="org.fieldfuse.ui.exportMap" name="Export Map" categoryId="org.fieldfuse.ui.category"/>
    <command id="org.fieldfuse.ui.exportDesign" name="Export Design as GeoJSON" categoryId="org.fieldfuse.ui.category"/>
    <command id="org.fieldfuse.ui.exportRoutes" name="Export Routes" categoryId="org.fieldfuse.ui.category"/>
    <command id="org.fieldfuse.ui.installPlugin" name="Install Plug-in" categoryId="org.fieldfuse.ui.category"/>
    <command id="org.fieldfuse.ui.learn" name="Learn Covariance" categoryId="org.fieldfuse.ui.category"/>
    <command id="org.fieldfuse.ui.deploy" name="Deploy for a Team" categoryId="org.fieldfuse.ui.category"/>
    <command id="org.fieldfuse.ui.connect" name="Connect to Team" categoryId="org.fieldfuse.ui.category"/>
    <command id="org.fieldfuse.ui.disconnect" name="Disconnect from Team" categoryId="org.fieldfuse.ui.category"/>
    <command id="org.fieldfuse.ui.welcome" name="Welcome to FieldFuse" categoryId="org.fieldfuse.ui.category"/>
    <command id="org.fieldfuse.ui.tutorial" name="FieldFuse Tutorial" categoryId="org.fieldfuse.ui.category"/>
    <command id="org.fieldfuse.ui.manual" name="FieldFuse Manual" categoryId="org.fieldfuse.ui.category"/>
    <command id="org.fieldfuse.ui.partHelp" name="Help on This Part" categoryId="org.fieldfuse.ui.category"/>
  </extension>
  <extension point="org.eclipse.ui.commandImages">
    <image commandId="org.fieldfuse.workbench.new" icon="icons/new.svg"/>
    <image commandId="org.fieldfuse.workbench.open" icon="icons/open.svg"/>
    <image commandId="org.fieldfuse.workbench.run" icon="icons/run.svg"/>
    <image commandId="org.fieldfuse.workbench.cancel" icon="icons/stop.svg"/>
    <image commandId="org.fieldfuse.ui.saveResults" icon="icons/export.svg"/>
    <image commandId="org.fieldfuse.ui.exportMap" icon="icons/map.svg"/>
  </extension>
  <extension point="org.eclipse.ui.handlers">
    <handler commandId="org.fieldfuse.ui.welcome" class="org.fieldfuse.ui.internal.help.HelpHandler:welcome"/>
    <handler commandId="org.fieldfuse.ui.tutorial" class="org.fieldfuse.ui.internal.help.HelpHandler:tutorial.md"/>
    <handler commandId="org.fieldfuse.ui.manual" class="org.fieldfuse.ui.internal.help.HelpHandler:workbench.md"/>
    <handler commandId="org.fieldfuse.ui.partHelp" class="org.fieldfuse.ui.internal.help.HelpHandler:part"/>
    <handler commandId="org.fieldfuse.workbench.new" class="org.fieldfuse.ui.internal.commands.FileHandlers$NewStudy"/>
    <handler commandId="org.fieldfuse.workbench.open" class="org.fieldfuse.ui.internal.commands.FileHandlers$OpenStudy"/>
    <handler commandId="org.fieldfuse.workbench.run" class="org.fieldfuse.ui.internal.commands.StudyHandlers$Run">
      <enabledWhen><reference definitionId="org.fieldfuse.ui.studyIsActive"/></enabledWhen>
    </handler>
    <handler commandId="org.fieldfuse.workbench.cancel" class="org.fieldfuse.ui.internal.commands.StudyHandlers$Cancel">
      <enabledWhen><and>
        <reference definitionId="org.fieldfuse.ui.studyIsActive"/>
        <with variable="activeEditor"><test property="org.fieldfuse.ui.state" value="RUNNING"/></with>
      </and></enabledWhen>
    </handler>
    <handler commandId="org.fieldfuse.ui.openResults" class="org.fieldfuse.ui.internal.commands.FileHandlers$OpenResults"/>
    <handler commandId="org.fieldfuse.ui.saveResults" class="org.fieldfuse.ui.internal.commands.FileHandlers$SaveResults">
      <enabledWhen><and>
        <reference definitionId="org.fieldfuse.ui.studyIsActive"/>
        <with variable="activeEditor"><test property="org.fieldfuse.ui.state" value="HAS_RESULTS"/></with>
      </and></enabledWhen>
    </handler>
    <handler commandId="org.fieldfuse.ui.exportMap" class="org.fieldfuse.ui.internal.commands.FileHandlers$ExportMap">
      <enabledWhen><and>
        <reference definitionId="org.fieldfuse.ui.studyIsActive"/>
        <with variable="activeEditor"><test property="org.fieldfuse.ui.state" value="HAS_DESIGN"/></with>
      </and></enabledWhen>
    </handler>
    <handler commandId="org.fieldfuse.ui.exportDesign" class="org.fieldfuse.ui.internal.commands.FileHandlers$ExportDesign">
      <enabledWhen><and>
        <reference definitionId="org.fieldfuse.ui.studyIsActive"/>
        <with variable="activeEditor"><test property="org.fieldfuse.ui.state" value="HAS_DESIGN"/></with>
      </and></enabledWhen>
    </handler>
    <handler commandId="org.fieldfuse.ui.exportRoutes" class="org.fieldfuse.ui.internal.commands.FileHandlers$ExportRoutes">
      <enabledWhen><and>
        <reference definitionId="org.fieldfuse.ui.studyIsActive"/>
        <with variable="activeEditor"><test property="org.fieldfuse.ui.state" value="HAS_DESIGN"/></with>
      </and></enabledWhen>
    </handler>
    <handler commandId="org.fieldfuse.ui.installPlugin" class="org.fieldfuse.ui.internal.commands.FileHandlers$InstallPlugin"/>
    <handler commandId="org.fieldfuse.ui.learn" class="org.fieldfuse.ui.internal.commands.StudyHandlers$Learn">
      <enabledWhen><reference definitionId="org.fieldfuse.ui.studyIsActive"/></enabledWhen>
    </handler>
    <handler commandId="org.fieldfuse.ui.deploy" class="org.fieldfuse.ui.internal.commands.StudyHandlers$Deploy">
      <enabledWhen><reference definitionId="org.fieldfuse.ui.studyIsActive"/></enabledWhen>
    </handler>
    <handler commandId="org.fieldfuse.ui.connect" class="org.fieldfuse.ui.internal.commands.StudyHandlers$Connect">
      <enabledWhen><reference definitionId="org.fieldfuse.ui.studyIsActive"/></enabledWhen>
    </handler>
    <handler commandId="org.fieldfuse.ui.disconnect" class="org.fieldfuse.ui.internal.commands.StudyHandlers$Cancel">
      <enabledWhen><and>
        <reference definitionId="org.fieldfuse.ui.studyIsActive"/>
        <with variable="activeEditor"><test property="org.fieldfuse.ui.state" value="WATCHING"/></with>
      </and></enabledWhen>
    </handler>
    <handler commandId="org.eclipse.ui.edit.undo" class="org.fieldfuse.ui.internal.commands.StudyHandlers$Undo">
      <activeWhen><reference definitionId="org.fieldfuse.ui.studyHasFocus"/></activeWhen>
      <enabledWhen><and>
        <reference definitionId="org.fieldfuse.ui.studyIsActive"/>
        <with variable="activeEditor"><test property="org.fieldfuse.ui.state" value="CAN_UNDO"/></with>
      </and></enabledWhen>
    </handler>
    <handler commandId="org.eclipse.ui.edit.redo" class="org.fieldfuse.ui.internal.commands.StudyHandlers$Redo">
      <activeWhen><reference definitionId="org.fieldfuse.ui.studyHasFocus"/></activeWhen>
      <enabledWhen><and>
        <reference definitionId="org.fieldfuse.ui.studyIsActive"/>
        <with variable="activeEditor"><test property="org.fieldfuse.ui.state" value="CAN_REDO"/></with>
      </and></enabledWhen>
    </handler>
  </extension>

  <extension point="org.eclipse.ui.contexts">
    <context id="org.fieldfuse.ui.study" name="In a FieldFuse Study" parentId="org.eclipse.ui.contexts.window"/>
  </extension>
  <extension point="org.eclipse.ui.bindings">
    <key sequence="F5" commandId="org.fieldfuse.workbench.run" contextId="org.fieldfuse.ui.study"
        schemeId="org.eclipse.ui.defaultAcceleratorConfiguration"/>
    <key sequence="M2+F5" commandId="org.fieldfuse.workbench.cancel" contextId="org.fieldfuse.ui.study"
        schemeId="org.eclipse.ui.defaultAcceleratorConfiguration"/>
    <key sequence="M1+Y" commandId="org.eclipse.ui.edit.redo" contextId="org.fieldfuse.ui.study"
        schemeId="org.eclipse.ui.defaultAcceleratorConfiguration"/>
    <key sequence="F1" commandId="org.fieldfuse.ui.partHelp" contextId="org.fieldfuse.ui.study"
        schemeId="org.eclipse.ui.defaultAcceleratorConfiguration"/>
    <!-- An IDE has other uses for these keys, so they are in a scheme that its user may choose. -->
    <scheme id="org.fieldfuse.workbench.keys" name="FieldFuse" parentId="org.eclipse.ui.defaultAcceleratorConfiguration"/>
    <key sequence="M1+N" commandId="org.fieldfuse.workbench.new" schemeId="org.fieldfuse.workbench.keys"/>
    <key sequence="M1+O" commandId="org.fieldfuse.workbench.open" schemeId="org.fieldfuse.workbench.keys"/>
    <key sequence="F1" commandId="org.fieldfuse.ui.partHelp" schemeId="org.fieldfuse.workbench.keys"/>
    <key sequence="M1+Q" commandId="org.eclipse.ui.file.exit" schemeId="org.fieldfuse.workbench.keys"/>
  </extension>

  <extension point="org.eclipse.ui.menus">
    <menuContribution locationURI="menu:help?after=group.main.ext">
      <command commandId="org.fieldfuse.ui.welcome" mnemonic="W">
        <visibleWhen><reference definitionId="org.fieldfuse.ui.isInUse"/></visibleWhen>
      </command>
      <command commandId="org.fieldfuse.ui.tutorial" mnemonic="T">
        <visibleWhen><reference definitionId="org.fieldfuse.ui.isInUse"/></visibleWhen>
      </command>
      <command commandId="org.fieldfuse.ui.manual" mnemonic="M">
        <visibleWhen><reference definitionId="org.fieldfuse.ui.isInUse"/></visibleWhen>
      </command>
      <command commandId="org.fieldfuse.ui.partHelp" mnemonic="H">
        <visibleWhen><reference definitionId="org.fieldfuse.ui.isInUse"/></visibleWhen>
      </command>
    </menuContribution>
    <menuContribution locationURI="menu:file?after=new.ext">
      <command commandId="org.fieldfuse.workbench.new" label="New Study from Data..." mnemonic="N">
        <visibleWhen><reference definitionId="org.fieldfuse.ui.isInUse"/></visibleWhen>
      </command>
      <command commandId="org.fieldfuse.workbench.open" label="Open Study..." mnemonic="O">
        <visibleWhen><reference definitionId="org.fieldfuse.ui.isInUse"/></visibleWhen>
      </command>
      <menu id="org.fieldfuse.ui.recent" label="Open Recent Study" mnemonic="t">
        <dynamic id="org.fieldfuse.ui.recentItems" class="org.fieldfuse.ui.internal.commands.DynamicMenus$Recent"/>
        <visibleWhen><reference definitionId="org.fieldfuse.ui.isInUse"/></visibleWhen>
      </menu>
      <menu id="org.fieldfuse.ui.examples" label="Open Example" mnemonic="E">
        <dynamic id="org.fieldfuse.ui.exampleItems" class="org.fieldfuse.ui.internal.commands.DynamicMenus$Examples"/>
        <visibleWhen><reference definitionId="org.fieldfuse.ui.isInUse"/></visibleWhen>
      </menu>
    </menuContribution>
    <menuContribution locationURI="menu:file?after=import.ext">
      <command commandId="org.fieldfuse.ui.exportMap" label="Export Map..." mnemonic="M">
        <visibleWhen><reference definitionId="org.fieldfuse.ui.isInUse"/></visibleWhen>
      </command>
      <command commandId="org.fieldfuse.ui.exportDesign" label="Export Design as GeoJSON..." mnemonic="D">
        <visibleWhen><reference definitionId="org.fieldfuse.ui.isInUse"/></visibleWhen>
      </command>
      <command commandId="org.fieldfuse.ui.exportRoutes" label="Export Routes..." mnemonic="u">
        <visibleWhen><reference definitionId="org.fieldfuse.ui.isInUse"/></visibleWhen>
      </command>
      <command commandId="org.fieldfuse.ui.saveResults" label="Save Results and Report..." mnemonic="p">
        <visibleWhen><reference definitionId="org.fieldfuse.ui.isInUse"/></visibleWhen>
      </command>
      <command commandId="org.fieldfuse.ui.openResults" label="Open Results..." mnemonic="R">
        <visibleWhen><reference definitionId="org.fieldfuse.ui.isInUse"/></visibleWhen>
      </command>
      <command commandId="org.fieldfuse.ui.installPlugin" label="Install Plug-in..." mnemonic="I">
        <visibleWhen><reference definitionId="org.fieldfuse.ui.isInUse"/></visibleWhen>
      </command>
    </menuContribution>
    <menuContribution locationURI="menu:org.eclipse.ui.main.menu?after=additions">
      <menu id="org.fieldfuse.ui.studyMenu" label="Study" mnemonic="S">
        <command commandId="org.fieldfuse.workbench.run" label="Run" mnemonic="R"/>
        <command commandId="org.fieldfuse.workbench.cancel" label="Cancel Run" mnemonic="C"/>
        <separator name="learn" visible="true"/>
        <command commandId="org.fieldfuse.ui.learn" label="Learn Covariance" mnemonic="L"/>
        <separator name="team" visible="true"/>
        <command commandId="org.fieldfuse.ui.deploy" label="Deploy for a Team..." mnemonic="y"/>
        <command commandId="org.fieldfuse.ui.connect" label="Connect to Team..." mnemonic="T"/>
        <command commandId="org.fieldfuse.ui.disconnect" label="Disconnect" mnemonic="D"/>
        <visibleWhen><reference definitionId="org.fieldfuse.ui.isInUse"/></visibleWhen>
      </menu>
    </menuContribution>
    <menuContribution locationURI="toolbar:org.eclipse.ui.main.toolbar">
      <toolbar id="org.fieldfuse.ui.fileTools" label="FieldFuse Files">
        <command commandId="org.fieldfuse.workbench.new"><visibleWhen><reference definitionId="org.fieldfuse.ui.isInUse"/></visibleWhen></command>
        <command commandId="org.fieldfuse.workbench.open"><visibleWhen><reference definitionId="org.fieldfuse.ui.isInUse"/></visibleWhen></command>
        <separator name="additions"/>
      </toolbar>
      <toolbar id="org.fieldfuse.ui.studyTools" label="FieldFuse Study">
        <command commandId="org.fieldfuse.workbench.run"><visibleWhen><reference definitionId="org.fieldfuse.ui.isInUse"/></visibleWhen></command>
        <command commandId="org.fieldfuse.workbench.cancel"><visibleWhen><reference definitionId="org.fieldfuse.ui.isInUse"/></visibleWhen></command>
        <command commandId="org.fieldfuse.ui.exportMap"><visibleWhen><reference definitionId="org.fieldfuse.ui.isInUse"/></visibleWhen></command>
      </toolbar>
    </menuContribution>
  </extension>

  <extension point="org.eclipse.ui.newWizards">
    <category id="org.fieldfuse.ui.newWizards" name="FieldFuse"/>
    <wizard id="org.fieldfuse.ui.newStudy" name="Study from Data" category="org.fieldfuse.ui.newWizards" icon="icons/new.svg"
        class="org.fieldfuse.ui.internal.wizards.NewStudyWizard">
      <description>Makes a FieldFuse study of a file of readings.</description>
    </wizard>
  </extension>
  <extension point="org.eclipse.ui.exportWizards">
    <category id="org.fieldfuse.ui.exportWizards" name="FieldFuse"/>
    <wizard id="org.fieldfuse.ui.exportMapWizard" name="Map of the Open Study" category="org.fieldfuse.ui.exportWizards" icon="icons/map.svg"
        class="org.fieldfuse.ui.internal.wizards.ExportMapWizard">
      <description>Writes a map from all readings, as GeoTIFF, NetCDF, CSV or a picture.</description>
    </wizard>
  </extension>

  <extension point="org.eclipse.ui.perspectives">
    <perspective id="org.fieldfuse.workbench.perspective" name="FieldFuse" icon="icons/study.svg" class="org.fieldfuse.ui.internal.Perspective"/>
  </extension>
  <extension point="org.eclipse.ui.perspectiveExtensions">
    <perspectiveExtension targetID="org.fieldfuse.workbench.perspective"><newWizardShortcut id="org.fieldfuse.ui.newStudy"/></perspectiveExtension>
  </extension>
  <extension point="org.eclipse.ui.preferencePages">
    <page id="org.fieldfuse.workbench.computing" name="FieldFuse" class="org.fieldfuse.ui.internal.ComputingPreferences"/>
  </extension>
  <extension point="org.eclipse.ui.elementFactories">
    <factory id="org.fieldfuse.editor.input" class="org.fieldfuse.ui.internal.StudyInput$Factory"/>
  </extension>
  <extension point="org.eclipse.ui.editors">
    <editor id="org.fieldfuse.ui.welcome" name="Welcome" icon="icons/study.svg"
        class="org.fieldfuse.ui.internal.help.WelcomePage"/>
  </extension>
</plugin>
