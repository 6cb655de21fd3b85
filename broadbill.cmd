@echo off
rem Runs Broadbill from this checkout, and builds it first if it is missing.
rem After changing the sources, build again with: mvn -DskipTests package
setlocal
set "JAR=%~dp0runs\target\broadbill.jar"
set "JAVA=java"
if defined JAVA_HOME set "JAVA=%JAVA_HOME%\bin\java"
if not exist "%JAR%" (
  echo Building Broadbill ... 1>&2
  call mvn -B -q -f "%~dp0pom.xml" -DskipTests package 1>&2 || exit /b 1
)
set "SIMD=--add-exports=java.base/jdk.internal.module=ALL-UNNAMED"
if "%BROADBILL_SIMD%"=="off" set "SIMD="
"%JAVA%" "@%~dp0runs\src\main\jvm\options" -Dbroadbill.terminal=true %SIMD% %JAVA_OPTS% -jar "%JAR%" %*
exit /b %ERRORLEVEL%
