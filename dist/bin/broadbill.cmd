@echo off
rem Runs Broadbill. JAVA_HOME, JAVA_OPTS and BROADBILL_SIMD are as in docs\commands.md.
rem No path is used inside brackets, which one such as "Program Files (x86)" would close.
setlocal DisableDelayedExpansion
if not defined BROADBILL_HOME if exist "%~dp0..\pom.xml" set "BROADBILL_HOME=%~dp0..\..\runs\target"
if not defined BROADBILL_HOME set "BROADBILL_HOME=%~dp0.."
set "JAR=%BROADBILL_HOME%\broadbill.jar"
set "OPTIONS=@%~dp0jvm.options"
set "SIMD=--add-exports=java.base/jdk.internal.module=ALL-UNNAMED"
set "JAVA=java"
if defined JAVA_HOME set "JAVA=%JAVA_HOME%\bin\java"
if exist "%BROADBILL_HOME%\runtime\bin\java.exe" set "JAVA=%BROADBILL_HOME%\runtime\bin\java"

rem The line is: openjdk version "17.0.2" ..., and Java 8 calls itself 1.8.
set "VERSION="
for /f "usebackq tokens=2,3" %%a in (`call "%JAVA%" -version 2^>^&1`) do if "%%a"=="version" set "VERSION=%%~b"
set "PROBLEM=Java was not found."
if not defined VERSION goto no_java
set "PROBLEM=Java %VERSION% is too old."
for /f "delims=.-+" %%a in ("%VERSION%") do set "FEATURE=%%a"
if %FEATURE% LSS 17 goto no_java

rem An archive of the classes that a short run loads halves the time to start. Each Java has its own, and can do without it.
for %%a in ("%JAR%") do set "ARCHIVE=%BROADBILL_HOME%\classes-%VERSION%-%%~za.jsa"
if exist "%ARCHIVE%" goto run
set "TRIAL=%BROADBILL_HOME%\trial-%RANDOM%"
mkdir "%TRIAL%" 2>nul
if errorlevel 1 goto run
"%JAVA%" "%OPTIONS%" %SIMD% "-XX:DumpLoadedClassList=%TRIAL%\list" -cp "%JAR%" org.broadbill.runs.Rehearsal "%TRIAL%" >nul 2>&1 <nul
"%JAVA%" "%OPTIONS%" --add-modules=jdk.incubator.vector -Xshare:dump "-XX:SharedClassListFile=%TRIAL%\list" "-XX:SharedArchiveFile=%TRIAL%\classes" -cp "%JAR%" >nul 2>&1 <nul
if not exist "%TRIAL%\classes" type nul >"%TRIAL%\classes"
del /f /q "%BROADBILL_HOME%\classes-%VERSION%-*.jsa" >nul 2>&1
move /y "%TRIAL%\classes" "%ARCHIVE%" >nul 2>&1
rmdir /s /q "%TRIAL%" >nul 2>&1

:run
if "%BROADBILL_SIMD%"=="off" set "SIMD="
"%JAVA%" "%OPTIONS%" "-XX:SharedArchiveFile=%ARCHIVE%" %SIMD% %JAVA_OPTS% -jar "%JAR%" %*
exit /b %ERRORLEVEL%

:no_java
echo Error: %PROBLEM% Install Java 17 or later from adoptium.net, or use the Broadbill zip that has its own Java. 1>&2
exit /b 1
