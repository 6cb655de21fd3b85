@echo off
rem Runs Broadbill from this checkout, and builds it first if it is missing.
rem After changing the sources, build again with: mvn -DskipTests package
if exist "%~dp0runs\target\broadbill.jar" goto run
echo Building Broadbill ... 1>&2
call mvn -B -q -f "%~dp0pom.xml" -DskipTests -pl runs -am package 1>&2
if errorlevel 1 exit /b 1

:run
"%~dp0dist\bin\broadbill.cmd" %*
