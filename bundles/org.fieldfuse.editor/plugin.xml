<?xml version="1.0" encoding="UTF-8"?>
<?eclipse version="3.4"?>
<plugin>
  <extension point="org.eclipse.ui.editors">
    <editor id="org.fieldfuse.editor.study" name="Study Editor" extensions="fieldfuse" default="true"
        icon="platform:/plugin/org.fieldfuse.ui/icons/study.svg" class="org.fieldfuse.editor.internal.StudyEditor"
        contributorClass="org.fieldfuse.editor.internal.StudyEditorContributor"
        matchingStrategy="org.fieldfuse.ui.internal.StudyEditors$SameFile"/>
  </extension>
  <extension point="org.eclipse.ui.commands">
    <command id="org.fieldfuse.editor.grid" name="Lay a Grid" categoryId="org.fieldfuse.ui.category"/>
    <command id="org.fieldfuse.editor.balance" name="Balance by Readings" categoryId="org.fieldfuse.ui.category"/>
    <command id="org.fieldfuse.editor.split" name="Split Area At" categoryId="org.fieldfuse.ui.category"/>
    <command id="org.fieldfuse.editor.name" name="Name Area" categoryId="org.fieldfuse.ui.category"/>
    <command id="org.fieldfuse.editor.merge" name="Merge Areas" categoryId="org.fieldfuse.ui.category"/>
    <command id="org.fieldfuse.editor.support" name="Place Support Points" categoryId="org.fieldfuse.ui.category"/>
    <command id="org.fieldfuse.editor.point" name="Add Support Point At" categoryId="org.fieldfuse.ui.category"/>
    <command id="org.fieldfuse.editor.agent" name="Add Agent" categoryId="org.fieldfuse.ui.category"/>
    <command id="org.fieldfuse.editor.plan" name="Plan Routes" categoryId="org.fieldfuse.ui.category"/>
    <command id="org.fieldfuse.editor.delete" name="Delete" categoryId="org.fieldfuse.ui.category"/>
  </extension>
  <extension point="org.eclipse.ui.commandImages">
    <image commandId="org.fieldfuse.editor.grid" icon="platform:/plugin/org.fieldfuse.ui/icons/grid.svg"/>
    <image commandId="org.fieldfuse.editor.balance" icon="platform:/plugin/org.fieldfuse.ui/icons/balance.svg"/>
    <image commandId="org.fieldfuse.editor.merge" icon="platform:/plugin/org.fieldfuse.ui/icons/merge.svg"/>
    <image commandId="org.fieldfuse.editor.support" icon="platform:/plugin/org.fieldfuse.ui/icons/support.svg"/>
    <image commandId="org.fieldfuse.editor.agent" icon="platform:/plugin/org.fieldfuse.ui/icons/agent.svg"/>
    <image commandId="org.fieldfuse.editor.delete" icon="platform:/plugin/org.fieldfuse.ui/icons/delete.svg"/>
  </extension>
  <extension point="org.eclipse.ui.handlers">
    <handler commandId="org.fieldfuse.editor.grid" class="org.fieldfuse.editor.internal.DesignCommand$Handler:GRID">
      <enabledWhen><and>
        <reference definitionId="org.fieldfuse.ui.studyIsActive"/>
        <with variable="activeEditor"><test property="org.fieldfuse.ui.state" value="HAS_DESIGN"/></with>
      </and></enabledWhen>
    </handler>
    <handler commandId="org.fieldfuse.editor.balance" class="org.fieldfuse.editor.internal.DesignCommand$Handler:BALANCE">
      <enabledWhen><and>
        <reference definitionId="org.fieldfuse.ui.studyIsActive"/>
        <with variable="activeEditor"><test property="org.fieldfuse.ui.state" value="HAS_DESIGN"/></with>
      </and></enabledWhen>
    </handler>
    <handler commandId="org.fieldfuse.editor.split" class="org.fieldfuse.editor.internal.DesignCommand$Handler:SPLIT">
      <enabledWhen><and>
        <reference definitionId="org.fieldfuse.ui.studyIsActive"/>
        <with variable="activeEditor"><test property="org.fieldfuse.ui.state" value="ONE_AREA_SELECTED"/></with>
      </and></enabledWhen>
    </handler>
    <handler commandId="org.fieldfuse.editor.name" class="org.fieldfuse.editor.internal.DesignCommand$Handler:NAME">
      <enabledWhen><and>
        <reference definitionId="org.fieldfuse.ui.studyIsActive"/>
        <with variable="activeEditor"><test property="org.fieldfuse.ui.state" value="ONE_AREA_SELECTED"/></with>
      </and></enabledWhen>
    </handler>
    <handler commandId="org.fieldfuse.editor.merge" class="org.fieldfuse.editor.internal.DesignCommand$Handler:MERGE">
      <enabledWhen><and>
        <reference definitionId="org.fieldfuse.ui.studyIsActive"/>
        <with variable="activeEditor"><test property="org.fieldfuse.ui.state" value="AREAS_SELECTED"/></with>
      </and></enabledWhen>
    </handler>
    <handler commandId="org.fieldfuse.editor.support" class="org.fieldfuse.editor.internal.DesignCommand$Handler:SUPPORT">
      <enabledWhen><and>
        <reference definitionId="org.fieldfuse.ui.studyIsActive"/>
        <with variable="activeEditor"><test property="org.fieldfuse.ui.state" value="HAS_DESIGN"/></with>
      </and></enabledWhen>
    </handler>
    <handler commandId="org.fieldfuse.editor.point" class="org.fieldfuse.editor.internal.DesignCommand$Handler:POINT">
      <enabledWhen><and>
        <reference definitionId="org.fieldfuse.ui.studyIsActive"/>
        <with variable="activeEditor"><test property="org.fieldfuse.ui.state" value="ONE_AREA_SELECTED"/></with>
      </and></enabledWhen>
    </handler>
    <handler commandId="org.fieldfuse.editor.agent" class="org.fieldfuse.editor.internal.DesignCommand$Handler:AGENT">
      <enabledWhen><and>
        <reference definitionId="org.fieldfuse.ui.studyIsActive"/>
        <with variable="activeEditor"><test property="org.fieldfuse.ui.state" value="HAS_DESIGN"/></with>
      </and></enabledWhen>
    </handler>
    <handler commandId="org.fieldfuse.editor.plan" class="org.fieldfuse.editor.internal.DesignCommand$Handler:PLAN">
      <enabledWhen><and>
        <reference definitionId="org.fieldfuse.ui.studyIsActive"/>
        <with variable="activeEditor"><test property="org.fieldfuse.ui.state" value="HAS_DESIGN"/></with>
      </and></enabledWhen>
    </handler>
    <handler commandId="org.fieldfuse.editor.delete" class="org.fieldfuse.editor.internal.DesignCommand$Handler:DELETE">
      <enabledWhen><and>
        <reference definitionId="org.fieldfuse.ui.studyIsActive"/>
        <with variable="activeEditor"><test property="org.fieldfuse.ui.state" value="CAN_DELETE"/></with>
      </and></enabledWhen>
    </handler>
  </extension>
  <extension point="org.eclipse.ui.menus">
    <menuContribution locationURI="menu:org.eclipse.ui.main.menu?before=org.fieldfuse.ui.studyMenu">
      <menu id="org.fieldfuse.editor.designMenu" label="Design" mnemonic="D">
        <command commandId="org.fieldfuse.editor.grid" label="Lay a Grid..." mnemonic="G"/>
        <command commandId="org.fieldfuse.editor.balance" label="Balance by Readings..." mnemonic="B"/>
        <command commandId="org.fieldfuse.editor.split" label="Split Area At..." mnemonic="l"/>
        <command commandId="org.fieldfuse.editor.name" label="Name Area..." mnemonic="N"/>
        <command commandId="org.fieldfuse.editor.merge" label="Merge Areas" mnemonic="M"/>
        <separator name="support" visible="true"/>
        <command commandId="org.fieldfuse.editor.support" label="Place Support Points..." mnemonic="S"/>
        <command commandId="org.fieldfuse.editor.point" label="Add Support Point At..." mnemonic="P"/>
        <separator name="agent" visible="true"/>
        <command commandId="org.fieldfuse.editor.agent" label="Add Agent" mnemonic="A"/>
        <command commandId="org.fieldfuse.editor.plan" label="Plan Routes..." mnemonic="R"/>
        <separator name="delete" visible="true"/>
        <command commandId="org.fieldfuse.editor.delete" label="Delete" mnemonic="D"/>
        <visibleWhen><reference definitionId="org.fieldfuse.ui.isInUse"/></visibleWhen>
      </menu>
    </menuContribution>
    <menuContribution locationURI="popup:org.fieldfuse.editor.canvas">
      <command commandId="org.fieldfuse.editor.name" label="Name Area...">
        <visibleWhen><with variable="activeEditor">
          <test property="org.fieldfuse.ui.state" value="NO_POINT_OR_AGENT_SELECTED"/>
          <test property="org.fieldfuse.ui.state" value="ONE_AREA_SELECTED"/>
        </with></visibleWhen>
      </command>
      <command commandId="org.fieldfuse.editor.split" label="Split Area At...">
        <visibleWhen><with variable="activeEditor">
          <test property="org.fieldfuse.ui.state" value="NO_POINT_OR_AGENT_SELECTED"/>
          <test property="org.fieldfuse.ui.state" value="ONE_AREA_SELECTED"/>
        </with></visibleWhen>
      </command>
      <command commandId="org.fieldfuse.editor.merge" label="Merge Areas">
        <visibleWhen><with variable="activeEditor">
          <test property="org.fieldfuse.ui.state" value="NO_POINT_OR_AGENT_SELECTED"/>
          <test property="org.fieldfuse.ui.state" value="AREAS_SELECTED"/>
        </with></visibleWhen>
      </command>
      <command commandId="org.fieldfuse.editor.grid" label="Lay a Grid...">
        <visibleWhen><with variable="activeEditor">
          <test property="org.fieldfuse.ui.state" value="NOTHING_SELECTED"/>
        </with></visibleWhen>
      </command>
      <command commandId="org.fieldfuse.editor.balance" label="Balance by Readings...">
        <visibleWhen><with variable="activeEditor">
          <test property="org.fieldfuse.ui.state" value="NOTHING_SELECTED"/>
        </with></visibleWhen>
      </command>
      <separator name="support" visible="true"/>
      <command commandId="org.fieldfuse.editor.support" label="Place Support Points...">
        <visibleWhen><with variable="activeEditor">
          <test property="org.fieldfuse.ui.state" value="NO_POINT_OR_AGENT_SELECTED"/>
        </with></visibleWhen>
      </command>
      <command commandId="org.fieldfuse.editor.point" label="Add Support Point At...">
        <visibleWhen><with variable="activeEditor">
          <test property="org.fieldfuse.ui.state" value="NO_POINT_OR_AGENT_SELECTED"/>
          <test property="org.fieldfuse.ui.state" value="ONE_AREA_SELECTED"/>
        </with></visibleWhen>
      </command>
      <command commandId="org.fieldfuse.editor.agent" label="Add Agent">
        <visibleWhen><with variable="activeEditor">
          <test property="org.fieldfuse.ui.state" value="NOTHING_SELECTED"/>
        </with></visibleWhen>
      </command>
      <separator name="clipboard" visible="true"/>
      <command commandId="org.eclipse.ui.edit.copy" label="Copy Points">
        <visibleWhen><with variable="activeEditor">
          <test property="org.fieldfuse.ui.state" value="CAN_DELETE"/>
        </with></visibleWhen>
      </command>
      <command commandId="org.eclipse.ui.edit.paste" label="Paste Points">
        <visibleWhen><with variable="activeEditor">
          <test property="org.fieldfuse.ui.state" value="NO_POINT_OR_AGENT_SELECTED"/>
        </with></visibleWhen>
      </command>
      <command commandId="org.eclipse.ui.edit.selectAll"/>
      <separator name="delete" visible="true"/>
      <command commandId="org.fieldfuse.editor.delete" label="Delete">
        <visibleWhen><with variable="activeEditor">
          <test property="org.fieldfuse.ui.state" value="CAN_DELETE"/>
        </with></visibleWhen>
      </command>
    </menuContribution>
  </extension>
</plugin>
