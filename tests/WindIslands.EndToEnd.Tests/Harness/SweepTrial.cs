using System.Collections.Concurrent;
using System.Text.RegularExpressions;

namespace WindIslands.EndToEnd.Tests.Harness;

/// <summary>A sweep of a <see cref="Trial"/>'s study over some seeds, and what tests of sweeps share.</summary>
internal sealed partial class SweepTrial(Trial trial, int seeds, int islands, int generations)
{
    /// <summary>The files of each undisturbed sweep so far, by its command.</summary>
    private static readonly ConcurrentDictionary<string, Task<Dictionary<string, string>>> References = [];

    private string[] Command =>
        [
            .. Arguments.Of($"sweep {Trial.Study} --islands {islands} --generations {generations} --resume"),
            .. new[] { "--vary", $"seed=[{string.Join(", ", Enumerable.Range(1, seeds))}]" },
        ];

    /// <summary>The same line starts it and resumes it.</summary>
    public RunningProgram StartSeed(int minNodes) =>
        trial.Sandbox.Start([
            .. Command,
            "--out",
            "sweep",
            "--listen",
            trial.Address,
            "--min-nodes",
            $"{minNodes}",
            .. Trial.Options,
        ]);

    /// <summary>Asserts that it wrote what one process does, undisturbed.</summary>
    public async Task AssertAsOneProcess() =>
        AssertSame(
            await References.GetOrAdd(string.Join(' ', Command), _ => RunAlone()),
            FilesOf(trial.Sandbox, "sweep")
        );

    public static void AssertSameFiles(Sandbox sandbox, string expected, string actual) =>
        AssertSame(FilesOf(sandbox, expected), FilesOf(sandbox, actual));

    private static void AssertSame(Dictionary<string, string> expected, Dictionary<string, string> actual)
    {
        Assert.Contains(expected.Keys, file => file.EndsWith("layout.csv", StringComparison.Ordinal));
        Assert.Equal(expected.Keys.Order(), actual.Keys.Order());
        Assert.All(expected.Keys, file => Assert.Equal(expected[file], actual[file]));
    }

    /// <summary>The text of every file, apart from the checkpoints and what tells when and where it was written.</summary>
    private static Dictionary<string, string> FilesOf(Sandbox sandbox, string folder) =>
        Directory
            .GetFiles(sandbox.PathOf(folder), "*", SearchOption.AllDirectories)
            .Where(path => !Path.GetFileName(path).Contains("checkpoint"))
            .ToDictionary(
                path => Path.GetRelativePath(sandbox.PathOf(folder), path),
                path => Seconds().Replace(File.ReadAllText(path), "").Replace(Path.GetFileName(sandbox.Folder), "")
            );

    private async Task<Dictionary<string, string>> RunAlone()
    {
        var reference = trial.Sandbox.Start([.. Command, "--out", "reference"]);
        reference.Patience = TimeSpan.FromMinutes(15);
        (await reference.Ended()).Exited(0);
        return FilesOf(trial.Sandbox, "reference");
    }

    [GeneratedRegex(@"""seconds"": [\d.eE-]+|evaluations in [\d,.]+ s")]
    private static partial Regex Seconds();
}
