using System.Globalization;
using WindIslands.Farm;

namespace WindIslands.Search.Studies;

/// <summary>The ring has so many islands from the end of this generation on.</summary>
internal sealed record IslandStep(int Generation, int Islands);

/// <summary>
/// How many islands a run has, by generation. It is written as <c>8,24@400</c>: eight islands complete generation 400,
/// and 24 go on from there.
/// </summary>
/// <param name="Growth">Rising in both generation and islands.</param>
internal sealed record IslandSchedule(int First, params IslandStep[] Growth)
{
    public const int MostIslands = 4096;

    public int Last => From(int.MaxValue);

    /// <exception cref="FormatException">Its message is the cause, as a clause.</exception>
    public static IslandSchedule Parse(string text)
    {
        IslandStep[] steps = [.. text.Split(',').Select(ParseStep)];
        if (steps[0].Generation > 0)
            throw new FormatException("the first count has no generation, since it holds from the start");
        foreach (var (before, step) in steps.Zip(steps.Skip(1)))
        {
            if (step.Generation <= before.Generation)
                throw new FormatException($"{step.Islands} needs @ and a generation after {before.Generation}");
            if (step.Islands < before.Islands)
                throw new FormatException($"a ring only grows, but {step.Islands} follows {before.Islands}");
        }
        return new(steps[0].Islands, [.. steps.DistinctBy(step => step.Islands).Skip(1)]);
    }

    /// <summary>The islands that go on from the end of a generation.</summary>
    public int From(int generation) => Growth.LastOrDefault(step => step.Generation <= generation)?.Islands ?? First;

    /// <returns>Null if the ring grows no more.</returns>
    public int? NextGrowthAfter(int generation) =>
        Growth.FirstOrDefault(step => step.Generation > generation)?.Generation;

    /// <summary>All that bears on a run that ends at this generation.</summary>
    public IslandSchedule Before(int generation) =>
        new(First, Array.FindAll(Growth, step => step.Generation < generation));

    /// <summary>With so many islands from a generation on, which must be no fewer than before it.</summary>
    public IslandSchedule With(int islands, int generation)
    {
        var past = generation == 0 ? new(islands) : Before(generation);
        IslandStep[] added = islands > past.Last ? [new(generation, islands)] : [];
        var later = Growth.Where(step => step.Generation > generation && step.Islands > islands);
        return new(past.First, [.. past.Growth, .. added, .. later]);
    }

    public string InWords() =>
        Plural.Of(First, "island")
        + Growth switch
        {
            [] => "",
            [var step] => $" (and {Last:N0} from generation {step.Generation:N0})",
            [.., var step] => $" (growing to {Last:N0} by generation {step.Generation:N0})",
        };

    public override string ToString() =>
        string.Join(',', Growth.Select(step => $"{step.Islands}@{step.Generation}").Prepend($"{First}"));

    public bool Equals(IslandSchedule? other) => First == other?.First && Growth.SequenceEqual(other.Growth);

    public override int GetHashCode() => HashCode.Combine(First, Last);

    private static IslandStep ParseStep(string text)
    {
        var parts = text.Split('@', 2);
        var islands = Whole(parts[0]) is >= 1 and <= MostIslands and var count
            ? count
            : throw new FormatException($"a count of islands is a whole number from 1 to {MostIslands:N0}");
        var generation = parts is [_, var written] ? Whole(written) : 0;
        return generation >= 0
            ? new(generation.Value, islands)
            : throw new FormatException("what follows @ is a generation, which is a whole number");
    }

    private static int? Whole(string text) =>
        int.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out var number) ? number : null;
}
