<?xml version="1.0" encoding="UTF-8"?>
<project>
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>org.fieldfuse</groupId>
    <artifactId>org.fieldfuse.parent</artifactId>
    <version>0.1.0-SNAPSHOT</version>
    <relativePath>../..</relativePath>
  </parent>
  <artifactId>org.fieldfuse.natives</artifactId>
  <packaging>pom</packaging>
  <!-- A fragment for each platform, so that one p2 site serves them all. -->
  <modules>
    <module>org.fieldfuse.openblas.linux.x86_64</module>
    <module>org.fieldfuse.openblas.linux.aarch64</module>
    <module>org.fieldfuse.openblas.win32.x86_64</module>
    <module>org.fieldfuse.openblas.macosx.x86_64</module>
    <module>org.fieldfuse.openblas.macosx.aarch64</module>
  </modules>
  <properties><native.os>linux</native.os><native.ws>gtk</native.ws><native.arch>x86_64</native.arch></properties>
  <build>
    <plugins>
      <plugin>
        <groupId>org.eclipse.tycho</groupId>
        <artifactId>target-platform-configuration</artifactId>
        <configuration>
          <environments combine.self="override">
            <environment><os>${native.os}</os><ws>${native.ws}</ws><arch>${native.arch}</arch></environment>
          </environments>
        </configuration>
      </plugin>
      <plugin>
        <artifactId>maven-clean-plugin</artifactId>
        <configuration><filesets><fileset><directory>org</directory></fileset></filesets></configuration>
      </plugin>
    </plugins>
    <pluginManagement>
      <plugins>
        <plugin>
          <artifactId>maven-dependency-plugin</artifactId>
          <executions>
            <execution>
              <?m2e execute onConfiguration?>
              <phase>initialize</phase>
              <goals><goal>unpack</goal></goals>
              <configuration>
                <outputDirectory>${project.basedir}</outputDirectory>
                <overWriteReleases>true</overWriteReleases>
                <includes>org/**</includes>
                <!--
                  GCC's run-time libraries are under the GPL, so they are left out, and the system's are used. Nothing
                  here uses Microsoft's OpenMP libraries, or the rest.
                -->
                <excludes>**/libgfortran*,**/libquadmath*,**/libgcc*,**/*omp140*,**/*jniopenblas_full*,**/include/**,**/lib/**</excludes>
                <artifactItems>
                  <artifactItem><groupId>org.bytedeco</groupId><artifactId>javacpp</artifactId><version>1.5.13</version><classifier>${native.platform}</classifier></artifactItem>
                  <artifactItem><groupId>org.bytedeco</groupId><artifactId>openblas</artifactId><version>0.3.31-1.5.13</version><classifier>${native.platform}</classifier></artifactItem>
                </artifactItems>
              </configuration>
            </execution>
          </executions>
        </plugin>
      </plugins>
    </pluginManagement>
  </build>
</project>
