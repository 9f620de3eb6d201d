@echo off
rem Starts Retune; with no command, as on a double click, its page.
rem JAVA_HOME chooses the Java runtime, and JAVA_OPTS adds options for it.
setlocal DisableDelayedExpansion
set "JAVA=java.exe"
if defined JAVA_HOME set "JAVA=%JAVA_HOME:"=%\bin\java.exe"
set "JAR=%~dp0cli\retune-cli.jar"
set "PAGE="
if "%~1"=="" set "PAGE=ui"
set "STATUS=3"
if not exist "%JAR%" goto packed

rem A dry run fails on a Java that is too old, and the first also on one without the Vector API.
set VECTORS="@%~dp0bin\vectors.args"
"%JAVA%" %VECTORS% --dry-run -jar "%JAR%" >nul 2>&1
if %ERRORLEVEL% equ 0 goto run
set "VECTORS="
"%JAVA%" --dry-run -jar "%JAR%" >nul 2>&1
if %ERRORLEVEL% neq 0 goto javaless

:run
"%JAVA%" -XX:+UseSerialGC -XX:MaxRAMPercentage=60 %VECTORS% %JAVA_OPTS% -jar "%JAR%" %PAGE% %*
set "STATUS=%ERRORLEVEL%"
goto end

:packed
echo error: Retune's files are not beside this script; extract the whole archive first 1>&2
goto end

:javaless
echo error: Java 17 or later is not installed; install it, or set JAVA_HOME 1>&2

:end
rem The window of a double click would close before an error could be read.
if defined PAGE if not "%STATUS%"=="0" pause
exit /b %STATUS%
