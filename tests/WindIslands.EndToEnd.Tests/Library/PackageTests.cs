using System.IO.Compression;
using System.Reflection;
using System.Reflection.PortableExecutable;
using System.Text.RegularExpressions;
using WindIslands.EndToEnd.Tests.Harness;
using WindIslands.Farm;
using WindIslands.Tests;

namespace WindIslands.EndToEnd.Tests.Library;

/// <summary>The packages, installed outside the checkout, and the examples of docs/library.md as they are printed.</summary>
public sealed class PackageTests(PackageTests.Feed feed) : IClassFixture<PackageTests.Feed>, IDisposable
{
    private static readonly string[] SameRun = ["run", "iea37-16", "--islands", "2", "--generations", "20"];

    private static readonly string GeoPackageStudy = Path.Combine(
        Repository.Root,
        "tests/WindIslands.Formats.Tests/Fixtures/Inputs/geopackage-boundary/study.yaml"
    );

    private readonly Sandbox _sandbox = new();

    public void Dispose() => _sandbox.Dispose();

    [Fact(Explicit = true), Trait("Kind", "Slow")]
    public async Task A_program_built_against_the_packed_library_gets_the_command_lines_layout()
    {
        await WriteProject(
            await feed.Folder(),
            Example("csharp") + "Console.WriteLine($\"Inside: {WindStudy.Load(args[0]).Evaluate().IsFeasible}\");"
        );
        await Dotnet("build", "app", "--disable-build-servers", "-o", "bin");

        // Turkish has a decimal comma, and an i whose capital is not I.
        var app = await _sandbox
            .StartCommand([Sandbox.Program[0], "bin/app.dll", GeoPackageStudy], ("LC_ALL", "tr_TR.UTF-8"))
            .Ended();
        (await _sandbox.Run([.. SameRun, "--out", "from-tool"])).Exited(0);

        Assert.Empty(app.Exited(0).Errors);
        Assert.Contains("Inside: True", app.Output);
        foreach (var file in (string[])["layout.csv", "history.csv", "study.json", "windio.yaml"])
            Assert.Equal(_sandbox.Read($"from-tool/{file}"), _sandbox.Read($"from-csharp/{file}"));
        var documentation = $"packages/windislands.engine/{Product.Version}/lib/net10.0/WindIslands.Engine.xml";
        Assert.Contains("WindStudy.OptimiseAsync", _sandbox.Read(documentation));
    }

    [Fact(Explicit = true), Trait("Kind", "Slow")]
    public async Task The_tool_is_one_package_for_this_platform_and_one_for_any_and_each_is_under_25_MB()
    {
        var packages = new DirectoryInfo(await feed.Folder()).GetFiles();

        Assert.Matches(
            @"^WindIslands WindIslands.Engine WindIslands.any WindIslands.\w+(-musl)?-(x64|arm64)$",
            string.Join(
                ' ',
                packages
                    .Select(file => file.Name.Replace($".{Product.Version}.nupkg", ""))
                    .Order(StringComparer.Ordinal)
            )
        );
        Assert.All(packages, package => Assert.InRange(package.Length, 1, 25_000_000));
        using var zip = ZipFile.OpenRead(packages.Single(file => file.Name.Contains(".any.")).FullName);
        Assert.Equal(
            "linux-arm64 linux-musl-arm64 linux-musl-x64 linux-x64 osx-arm64 osx-x64 win-arm64 win-x64".Split(' '),
            zip.Entries.Where(entry => entry.FullName.Contains("/native/"))
                .Select(entry => entry.FullName.Split('/')[^3])
                .Order()
        );
    }

    [Fact(Explicit = true), Trait("Kind", "Slow")]
    public async Task The_installed_tool_is_compiled_ahead_reads_a_GeoPackage_and_finds_the_same_layout()
    {
        await Dotnet("tool", "install", "WindIslands", "--source", await feed.Folder(), "--tool-path", "tool");

        var installed = await Installed([.. SameRun, "--out", "installed"]);
        var evaluated = await Installed("evaluate", GeoPackageStudy, "--json");
        var again = await Installed("evaluate", GeoPackageStudy, "--json");
        (await _sandbox.Run([.. SameRun, "--out", "built"])).Exited(0);

        installed.Exited(0);
        Assert.Equal(_sandbox.Read("built/layout.csv"), _sandbox.Read("installed/layout.csv"));
        Assert.True(evaluated.Exited(0).Json().GetProperty("feasible").GetBoolean());
        Assert.Equal(evaluated.Output, again.Exited(0).Output);
        Assert.Equal(Environment.ProcessorCount > 1 ? 1 : 0, Find("*.jit").Length);
        using var formats = new PEReader(File.OpenRead(Find("WindIslands.Formats.dll").Single()));
        Assert.NotEqual(0, formats.PEHeaders.CorHeader!.ManagedNativeHeaderDirectory.Size);
        Assert.Equal(
            File.ReadAllBytes(Path.Combine(AppContext.BaseDirectory, "ProjNET.dll")),
            File.ReadAllBytes(Find("ProjNET.dll").Single())
        );

        string[] Find(string pattern) =>
            Directory.GetFiles(_sandbox.PathOf("tool"), pattern, SearchOption.AllDirectories);

        Task<Outcome> Installed(params string[] args) =>
            _sandbox
                .StartCommand([_sandbox.PathOf("tool/windislands"), .. args], ("DOTNET_ROOT", Sandbox.DotnetRoot))
                .Ended();
    }

    [Fact(Explicit = true), Trait("Kind", "Slow")]
    public async Task The_python_example_prints_the_runs_energy()
    {
        var path = Environment.GetEnvironmentVariable("PATH") ?? "";
        var hasPython = path.Split(Path.PathSeparator).Any(folder => File.Exists(Path.Combine(folder, "python3")));
        Assert.SkipUnless(hasPython, "There is no python3 on PATH.");
        _sandbox.Write("example.py", Example("python"));

        // The tool's launcher is built beside the tests.
        var withTool = ("PATH", $"{AppContext.BaseDirectory}{Path.PathSeparator}{path}");
        var python = await _sandbox
            .StartCommand(["python3", "example.py"], withTool, ("DOTNET_ROOT", Sandbox.DotnetRoot))
            .Ended();

        var energy = (await _sandbox.Run([.. SameRun, "--json"])).Json().GetProperty("aep_mwh").GetDouble();
        Assert.StartsWith($"366,942 MWh became {energy:N0} MWh", python.Exited(0).Output);
    }

    /// <summary>The page's first block of code in that language.</summary>
    private static string Example(string language) =>
        Regex
            .Match(Manual.TextOf("docs/library.md"), $"```{language}\n(.*?)```", RegexOptions.Singleline)
            .Groups[1]
            .Value;

    /// <summary>
    /// The project needs no network, since building the checkout has cached the third-party packages. It unpacks into a
    /// folder of its own, so it neither meets an older build of ours nor leaves one behind.
    /// </summary>
    private async Task WriteProject(string packages, string program)
    {
        var listed = await Dotnet("nuget", "locals", "global-packages", "--list");
        var cache = listed.Output.Split(':', 2)[1].Trim();
        _sandbox.Write("app/Program.cs", program);
        _sandbox.Write(
            "app/app.csproj",
            $"""
            <Project Sdk="Microsoft.NET.Sdk">
              <PropertyGroup>
                <OutputType>Exe</OutputType>
                <TargetFramework>net10.0</TargetFramework>
                <ImplicitUsings>enable</ImplicitUsings>
                <Nullable>enable</Nullable>
                <UseAppHost>false</UseAppHost>
                <NuGetAudit>false</NuGetAudit>
                <RestorePackagesPath>../packages</RestorePackagesPath>
              </PropertyGroup>
              <ItemGroup>
                <PackageReference Include="WindIslands.Engine" Version="{Product.Version}" />
              </ItemGroup>
            </Project>
            """
        );
        _sandbox.Write(
            "app/nuget.config",
            $"""
            <configuration>
              <packageSources>
                <clear />
                <add key="ours" value="{packages}" />
                <add key="cache" value="{cache}" />
              </packageSources>
              <packageSourceMapping>
                <clear />
                <packageSource key="ours"><package pattern="WindIslands*" /></packageSource>
                <packageSource key="cache"><package pattern="*" /></packageSource>
              </packageSourceMapping>
            </configuration>
            """
        );
    }

    private async Task<Outcome> Dotnet(params string[] args)
    {
        var command = _sandbox.StartCommand([Sandbox.Program[0], .. args], ("DOTNET_NOLOGO", "1"));
        return (await command.Ended()).Exited(0);
    }

    /// <summary>The checkout's packages, made once for the tests that ask.</summary>
    public sealed class Feed : IDisposable
    {
        private readonly Sandbox _sandbox = new();
        private Task<string> _folder;

        public Task<string> Folder() => _folder ??= Pack();

        public void Dispose() => _sandbox.Dispose();

        /// <summary>The tool must be built for its platforms, but the projects below it are built already.</summary>
        private async Task<string> Pack()
        {
            var configuration = typeof(WindStudy)
                .Assembly.GetCustomAttribute<AssemblyConfigurationAttribute>()!
                .Configuration;
            string[] options = ["--disable-build-servers", "-p:BuildProjectReferences=false;RunAnalyzers=false"];
            var pack = _sandbox.StartCommand([
                Sandbox.Program[0],
                "pack",
                Repository.Root,
                "-c",
                configuration,
                "-o",
                "feed",
                .. options,
            ]);
            pack.Patience = TimeSpan.FromMinutes(15);
            (await pack.Ended()).Exited(0);
            return _sandbox.PathOf("feed");
        }
    }
}
