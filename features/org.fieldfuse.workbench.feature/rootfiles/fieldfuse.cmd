@echo off
rem Starts FieldFuse: the workbench, or a subcommand. JAVA_HOME, FIELDFUSE_OPTS and FIELDFUSE_HOME are honoured.
setlocal
set "java=java"
if defined JAVA_HOME set "java=%JAVA_HOME%\bin\java"
if not defined FIELDFUSE_HOME set "FIELDFUSE_HOME=%USERPROFILE%\.fieldfuse"
set "mode=-data @none -application org.fieldfuse.cli.application"
set "workbench=-data @noDefault -application org.fieldfuse.workbench.application"
if "%~1"=="" set "mode=%workbench%"
if /i "%~x1"==".fieldfuse" set "mode=%workbench%"
if "%~1"=="--plugins" set "mode=%workbench%"
set "configuration=%TEMP%\fieldfuse-%RANDOM%%TIME:~-2%%RANDOM%"
for %%j in ("%~dp0plugins\org.eclipse.equinox.launcher_*.jar") do set "launcher=%%~j"
"%java%" -XX:+UseParallelGC -Xmn256m -XX:MaxRAMPercentage=70 -Djava.awt.headless=true ^
  "-Dfieldfuse.home=%FIELDFUSE_HOME%" "-Dfieldfuse.launcher=%~f0" %FIELDFUSE_OPTS% -jar "%launcher%" -nosplash -configuration "%configuration%" %mode% %*
set "status=%ERRORLEVEL%"
rmdir /s /q "%configuration%" 2>nul
exit /b %status%
