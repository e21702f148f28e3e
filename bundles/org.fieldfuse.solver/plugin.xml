<?xml version="1.0" encoding="UTF-8"?>
<?eclipse version="3.4"?>
<plugin>
  <extension-point id="placements" name="Support Placements" schema="schema/placements.exsd"/>
  <extension point="org.fieldfuse.solver.placements">
    <placement class="org.fieldfuse.solver.internal.placement.UniformPlacement"/>
    <placement class="org.fieldfuse.solver.internal.placement.GreedyPlacement"/>
    <placement class="org.fieldfuse.solver.internal.placement.KMeansPlacement"/>
    <placement class="org.fieldfuse.solver.internal.placement.BorderPlacement"/>
  </extension>
</plugin>
