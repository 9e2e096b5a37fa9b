@echo off
rem Runs the Landquilt engine, from a checkout or from beside its jar.
rem JAVA_HOME chooses the Java; JAVA_OPTS adds options, such as -Xmx4g for the heap.
setlocal DisableDelayedExpansion

set "JAR=%~dp0landquilt-engine.jar"
if not exist "%JAR%" set "JAR=%~dp0..\java-engine\target\landquilt-engine.jar"
if not exist "%JAR%" (
  echo landquilt: The engine is not built. Run "mvn package" first. 1>&2
  exit /b 1
)

set "JAVA="
if defined JAVA_HOME if exist "%JAVA_HOME%\bin\java.exe" set "JAVA=%JAVA_HOME%\bin\java.exe"
if not defined JAVA for %%p in (java.exe) do set "JAVA=%%~$PATH:p"
if not defined JAVA (
  echo landquilt: Java was not found. Install Java 17 or newer, or set JAVA_HOME. 1>&2
  exit /b 1
)

rem On Java's command line, letters that the ANSI code page lacks turn into question marks.
rem So the arguments go in a variable, with their own quotes, and the jar goes by its short name.
set LANDQUILT_ARGUMENTS=%*
for %%f in ("%JAR%") do set "JAR=%%~sf"

rem The shell script "landquilt" gives the reasons for these options.
set "COMPILER=-XX:FreqInlineSize=60 -XX:InlineSmallCode=700 -XX:Tier3MinInvocationThreshold=4"
set "COMPILER=%COMPILER% -XX:Tier4MinInvocationThreshold=8 -XX:Tier4CompileThreshold=100000"
set "COMPILER=%COMPILER% -XX:Tier4BackEdgeThreshold=400000"

rem The engine writes UTF-8. The console gets its own code page back afterwards.
set "CHCP=%SystemRoot%\System32\chcp.com"
set "PAGE="
for /f "tokens=2 delims=:." %%c in ('%CHCP% 2^>nul') do set "PAGE=%%c"
if defined PAGE %CHCP% 65001 >nul

"%JAVA%" -XX:+UseParallelGC -XX:NewRatio=7 -XX:GCTimeRatio=9 %COMPILER% -XX:MaxRAMPercentage=75 %JAVA_OPTS% -jar "%JAR%"
set "STATUS=%ERRORLEVEL%"
if defined PAGE %CHCP% %PAGE% >nul
exit /b %STATUS%
