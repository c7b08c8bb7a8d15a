@echo off
rem Runs scriptcrawl from this clone, and first builds whatever has changed.
setlocal
set "root=%~dp0.."
call "%~dp0need-dotnet.cmd"
if errorlevel 1 exit /b 1

set "program=%root%\artifacts\bin\ScriptCrawler.Cli\release\scriptcrawl.dll"
set "log=%TEMP%\scriptcrawl-build-%RANDOM%.log"
if not exist "%program%" echo Building ScriptCrawler...>&2

rem In the clone, where global.json picks the SDK. The output is shown only if the build fails.
pushd "%root%"
dotnet build src\ScriptCrawler.Cli --nologo --configuration Release --verbosity quiet -nodeReuse:false ^
    -p:RunAnalyzers=false -p:TreatWarningsAsErrors=false <nul >"%log%" 2>&1
set "status=%ERRORLEVEL%"
popd
if not "%status%"=="0" type "%log%" >&2
del "%log%"
if not "%status%"=="0" (
    echo ScriptCrawler could not be built.>&2
    exit /b 1
)

dotnet "%program%" %*
exit /b %ERRORLEVEL%
