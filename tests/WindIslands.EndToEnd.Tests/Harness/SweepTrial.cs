using System.Text.RegularExpressions;

namespace WindIslands.EndToEnd.Tests.Harness;

/// <summary>A sweep of a <see cref="Trial"/>'s study over some seeds, and what tests of sweeps share.</summary>
internal sealed partial class SweepTrial(Trial trial, int seeds, int islands, int generations)
{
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
            .. trial.Options,
        ]);

    /// <summary>Asserts that it wrote what one process does, undisturbed.</summary>
    public async Task AssertAsOneProcess()
    {
        var reference = trial.Sandbox.Start([.. Command, "--out", "reference"]);
        reference.Patience = TimeSpan.FromMinutes(15);
        (await reference.Ended()).Exited(0);
        AssertSameFiles(trial.Sandbox, "reference", "sweep");
    }

    /// <summary>Every file, apart from the checkpoints and the seconds, which hold times.</summary>
    public static void AssertSameFiles(Sandbox sandbox, string expected, string actual)
    {
        Assert.Contains(FilesOf(expected), file => file.EndsWith("layout.csv", StringComparison.Ordinal));
        Assert.Equal(FilesOf(expected), FilesOf(actual));
        foreach (var file in FilesOf(expected))
            Assert.Equal(WithoutTimes($"{expected}/{file}"), WithoutTimes($"{actual}/{file}"));

        string WithoutTimes(string file) => Seconds().Replace(sandbox.Read(file), "");

        IEnumerable<string> FilesOf(string folder) =>
            Directory
                .GetFiles(sandbox.PathOf(folder), "*", SearchOption.AllDirectories)
                .Where(path => !Path.GetFileName(path).Contains("checkpoint"))
                .Select(path => Path.GetRelativePath(sandbox.PathOf(folder), path))
                .Order();
    }

    [GeneratedRegex(@"""seconds"": [\d.eE-]+|evaluations in [\d,.]+ s")]
    private static partial Regex Seconds();
}
