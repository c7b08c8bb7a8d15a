# What the other scripts share. They source it, and it sets $root to the repository's folder.

root=$(cd -P "$(dirname "${BASH_SOURCE[0]}")/.." && pwd)
export DOTNET_NOLOGO=1

say() { printf '%s\n' "$*" >&2; }

have() { command -v "$1" >/dev/null 2>&1; }

need_dotnet() {
    have dotnet || { say "ScriptCrawler needs the .NET 10 SDK, and there is no 'dotnet' on PATH. See https://dot.net/download."; exit 1; }
}

# Such as linux-x64.
this_platform() { (cd "$root" && dotnet msbuild src/ScriptCrawler.Cli -getProperty:NETCoreSdkPortableRuntimeIdentifier); }

# Runs a command while no other script builds in this clone. The system frees the lock if the script is killed.
locked() {
    mkdir -p "$root/artifacts"
    (
        if have flock; then
            flock 9
        elif have perl; then
            perl -e 'open my $lock, ">&=", 9 or die; flock $lock, 2'
        fi
        # A compiler server outlives the build, and must not inherit the lock.
        "$@" 9>&-
    ) 9>"$root/artifacts/build.lock"
}

# Runs dotnet in the clone, where global.json picks the SDK. Its output is shown only if it fails.
dotnet_quietly() {
    local log status=0
    log=$(mktemp)
    (cd "$root" && dotnet "$@") </dev/null >"$log" 2>&1 || status=$?
    [ "$status" -eq 0 ] || cat "$log" >&2
    rm -f "$log"
    return "$status"
}

# Builds, packs or publishes the command, as the first argument says. It is for use, so no warning stops it.
# Packing would add SourceLink to the libraries, and the tool and an archive could then not share their precompiled code.
build_command() {
    dotnet_quietly "$1" src/ScriptCrawler.Cli --configuration Release --verbosity quiet -nodeReuse:false \
        -p:RunAnalyzers=false -p:TreatWarningsAsErrors=false \
        -p:EnableSourceControlManagerQueries=false -p:PublishRepositoryUrl=false "${@:2}"
}
