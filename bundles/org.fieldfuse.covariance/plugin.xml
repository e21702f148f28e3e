<?xml version="1.0" encoding="UTF-8"?>
<?eclipse version="3.4"?>
<plugin>
  <extension-point id="families" name="Covariance Families" schema="schema/families.exsd"/>
  <extension point="org.fieldfuse.covariance.families">
    <family class="org.fieldfuse.covariance.internal.families.SquaredExponential"/>
    <family class="org.fieldfuse.covariance.internal.families.Matern12"/>
    <family class="org.fieldfuse.covariance.internal.families.Matern32"/>
    <family class="org.fieldfuse.covariance.internal.families.Matern52"/>
    <family class="org.fieldfuse.covariance.internal.families.RationalQuadratic"/>
    <family class="org.fieldfuse.covariance.internal.families.Periodic"/>
    <family class="org.fieldfuse.covariance.internal.families.Spherical"/>
    <family class="org.fieldfuse.covariance.internal.families.Linear"/>
    <family class="org.fieldfuse.covariance.internal.families.TiltedMatern12"/>
    <family class="org.fieldfuse.covariance.internal.families.TiltedMatern32"/>
    <family class="org.fieldfuse.covariance.internal.families.TiltedMatern52"/>
    <family class="org.fieldfuse.covariance.internal.families.Matern"/>
    <family class="org.fieldfuse.covariance.internal.families.TiltedMatern"/>
  </extension>
</plugin>
