using System.Runtime.InteropServices;
using WindIslands.Tests;

namespace WindIslands.EndToEnd.Tests.Harness;

/// <summary>A temporary folder where the real program runs. Disposing it ends its processes and deletes it.</summary>
internal sealed class Sandbox : IDisposable
{
    private readonly List<RunningProgram> _started = [];

    public string Folder { get; } = Directory.CreateTempSubdirectory("windislands-").FullName;

    /// <summary>The command that starts the program, without its arguments.</summary>
    public static string[] Program { get; } =
    [
        Environment.GetEnvironmentVariable("DOTNET_HOST_PATH") ?? "dotnet",
        Path.Combine(AppContext.BaseDirectory, "windislands.dll"),
    ];

    /// <summary>For the tool's launcher. The runtime is in ROOT/shared/Microsoft.NETCore.App/VERSION.</summary>
    public static string DotnetRoot { get; } =
        Path.GetFullPath(Path.Combine(RuntimeEnvironment.GetRuntimeDirectory(), "../../.."));

    public string PathOf(string relativePath) => Path.Combine(Folder, relativePath);

    /// <summary>Writes a file and returns its full path.</summary>
    public string Write(string relativePath, string text)
    {
        var path = PathOf(relativePath);
        Directory.CreateDirectory(Path.GetDirectoryName(path)!);
        File.WriteAllText(path, text);
        return path;
    }

    public string Read(string relativePath) => File.ReadAllText(PathOf(relativePath));

    /// <summary>Copies a folder that an earlier release wrote.</summary>
    public void CopyFixture(string fixture, string relativePath)
    {
        var from = Path.Combine(Repository.Root, "tests/WindIslands.EndToEnd.Tests/Fixtures", fixture);
        foreach (var file in Directory.GetFiles(from, "*", SearchOption.AllDirectories))
        {
            var copy = PathOf(Path.Combine(relativePath, Path.GetRelativePath(from, file)));
            Directory.CreateDirectory(Path.GetDirectoryName(copy)!);
            File.Copy(file, copy);
        }
    }

    /// <summary>Runs the program to its end.</summary>
    public Task<Outcome> Run(params string[] args) => Start(args).Ended();

    public RunningProgram Start(params string[] args) => StartCommand([.. Program, .. args]);

    /// <summary>Starts any command, such as a script or a wrapper around <see cref="Program"/>.</summary>
    public RunningProgram StartCommand(string[] command, params (string Name, string Value)[] environment)
    {
        var program = new RunningProgram(command, Folder, environment);
        lock (_started)
            _started.Add(program);
        return program;
    }

    public void Dispose()
    {
        _started.ForEach(program => program.Dispose());
        Directory.Delete(Folder, recursive: true);
    }
}
