using System.Globalization;
using WindIslands.Farm;

namespace WindIslands.Formats.Tests;

/// <summary>
/// Small invented files as people have them, in Fixtures/Inputs. Each row of its expected.csv says whether a study must be
/// read, with the energy and the verdict that the same data gives in a plain form, or refused for a cause.
/// </summary>
public sealed class SampleInputTests : Project
{
    private static readonly Dictionary<string, string[]> Rows = File.ReadLines(Fixture("Inputs/expected.csv"))
        .Skip(1)
        .Select(line => line.Split(','))
        .ToDictionary(cells => cells[0]);

    public static TheoryData<string> Studies => [.. Rows.Keys];

    /// <summary>Where a row allows a refusal beside its figure, these are the studies that have two readings.</summary>
    private static readonly string[] Ambiguous =
    [
        "misspelt-column-hidden/study.yaml",
        "closed-line-setback/study.yaml",
        "exclusions-other-zone/study.yaml",
        "frequencies-short-of-one/study.yaml",
        "edited-x-ignored/study.yaml",
        "noise-limit-invented/study.yaml",
    ];

    [Theory]
    [MemberData(nameof(Studies))]
    public void A_study_gives_its_right_figure_or_names_its_fault(string study)
    {
        if (Rows[study] is not [_, var must, var mwh, var feasible, var tolerance, var cause, var keys])
            throw new InvalidDataException($"The row of {study} is incomplete.");
        var (path, sets) = (Fixture($"Inputs/{study}"), keys.Split(' ', StringSplitOptions.RemoveEmptyEntries));
        if (must == "refuse" || Ambiguous.Contains(study))
        {
            var message = Assert.Throws<InputException>(() => Open(path, sets)).Message;
            Assert.Matches(cause, WithoutPaths(message, path));
            return;
        }

        var assessment = Assess(Open(path, sets));
        if (must == "say")
        {
            Assert.Matches(cause, WithoutPaths(string.Join('\n', Warnings), path));
            return;
        }
        Assert.Equal(1, assessment.Aep.NetMwh / Number(mwh), Number(tolerance));
        Assert.Equal(bool.Parse(feasible), assessment.Violations.Length == 0);
    }

    private static double Number(string text) => double.Parse(text, CultureInfo.InvariantCulture);

    /// <summary>A file's name is no cause.</summary>
    private static string WithoutPaths(string message, string study)
    {
        var folder = Path.GetDirectoryName(study)!;
        return Directory
            .GetFiles(folder)
            .Aggregate(message.Replace(folder, ""), (text, file) => text.Replace(Path.GetFileName(file), ""));
    }
}
