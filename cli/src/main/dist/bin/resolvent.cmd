@echo off
rem Starts the command line from the jars in ..\lib. JAVA_HOME picks the JVM, and JAVA_OPTS adds to its flags.
setlocal
set "JAVA=java"
if defined JAVA_HOME set "JAVA=%JAVA_HOME%\bin\java"
"%JAVA%" --add-modules jdk.incubator.vector -XX:MaxRAMPercentage=80 -XX:+DisplayVMOutputToStderr ^
  -XX:CompileCommand=quiet ^
  "-XX:CompileCommand=CompileThresholdScaling,io.resolvent.kernels.internal.simd.Vector*::*,0.05" ^
  -Xlog:disable -Xlog:all=warning:stderr %JAVA_OPTS% -cp "%~dp0..\lib\*" io.resolvent.cli.Main %*
exit /b %ERRORLEVEL%
