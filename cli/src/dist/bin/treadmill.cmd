@echo off
rem Runs Treadmill from the jars in ..\lib.
setlocal

set "java="
for %%j in (java.exe) do set "java=%%~$PATH:j"
if defined JAVA_HOME set "java=%JAVA_HOME%\bin\java.exe"
if not exist "%java%" goto no_java

"%java%" -XX:+UseSerialGC -Xms96m -Xmn48m -XX:MaxTenuringThreshold=1 -XX:TieredStopAtLevel=1 -XX:CompileThresholdScaling=0.1 -Dtreadmill.warmUp=true -XX:-UsePerfData %TREADMILL_JAVA_OPTS% -jar "%~dp0..\lib\treadmill.jar" %*
exit /b %errorlevel%

:no_java
echo treadmill: Java 17 or later is needed. Install it, or set JAVA_HOME. 1>&2
exit /b 1
