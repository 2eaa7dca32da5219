using System.Globalization;
using System.Text.RegularExpressions;

namespace WindIslands.Engine.Tests;

/// <summary>These change the whole process's culture or console, so no other test may run beside them.</summary>
[CollectionDefinition(DisableParallelization = true)]
public sealed class WholeProcess;

[Collection(typeof(WholeProcess))]
public sealed class HostProgramTests : IDisposable
{
    private readonly Scratch _scratch = new();

    public void Dispose() => _scratch.Dispose();

    [Fact]
    public async Task The_hosts_culture_changes_no_file_and_no_message_and_is_left_as_it_was()
    {
        var odd = new CultureInfo("")
        {
            NumberFormat =
            {
                NumberDecimalSeparator = "٫",
                NumberGroupSeparator = ".",
                NegativeSign = "−",
            },
        };
        var expected = await UseEverything("invariant", progress: null);
        List<CultureInfo> seenByProgress = [];

        CultureInfo.DefaultThreadCurrentCulture = odd;
        try
        {
            var actual = await UseEverything(
                "odd",
                new DirectProgress(_ => seenByProgress.Add(CultureInfo.CurrentCulture))
            );

            Assert.Equal(expected, actual);
            WindStudy.Load("iea37-16").Evaluate();
            Assert.Same(odd, CultureInfo.CurrentCulture);
            Assert.Same(odd, seenByProgress[^1]);
        }
        finally
        {
            CultureInfo.DefaultThreadCurrentCulture = null;
        }
    }

    [Fact]
    public async Task Nothing_is_written_to_the_console()
    {
        var (output, errors) = (Console.Out, Console.Error);
        using var console = new StringWriter();
        Console.SetOut(console);
        Console.SetError(console);
        try
        {
            await UseEverything("run", progress: null);
        }
        finally
        {
            Console.SetOut(output);
            Console.SetError(errors);
        }

        Assert.Equal("", console.ToString());
    }

    /// <summary>Loads, evaluates, and optimises as a seed node.</summary>
    /// <returns>Every text that this gave.</returns>
    private async Task<string[]> UseEverything(string folder, IProgress<RunProgress>? progress)
    {
        var study = WindStudy.Load(
            "iea37-16",
            "wake={model: jensen, k: 0.045}",
            "wind.cases=[{direction: 92.5, speed: 24.5, probability: 0.6}, "
                + "{direction: 0, speed: 9.5, probability: 0.4}]",
            "objectives=[energy, cable]",
            "search={islands: 2, migration: {interval: 1, fraction: 0.25}}"
        );
        var violations = study.Evaluate(new([new(0, 0), new(-100.5, 0)])).Violations;
        var refusal = Assert.Throws<InvalidInputException>(() => new FarmLayout([new(-0.5, 1e9)])).Message;
        var options = new RunOptions
        {
            Generations = 2,
            ResultFolder = _scratch.PathOf(folder),
            SeedNode = new() { Listen = "127.0.0.1:0" },
        };
        await study.OptimiseAsync(options, progress, TestContext.Current.CancellationToken);

        var files = Directory
            .GetFiles(options.ResultFolder, "*", SearchOption.AllDirectories)
            .Order(StringComparer.Ordinal);
        var texts = files
            .Where(path => !Path.GetFileName(path).StartsWith("checkpoint", StringComparison.Ordinal))
            .Select(File.ReadAllText);
        return [.. study.Warnings, .. violations, refusal, .. texts.Select(WithoutDurations)];
    }

    private static string WithoutDurations(string text) =>
        Regex.Replace(text, @"""seconds"": [\d.E-]+|\d+(\.\d+)? s\b", "");
}
