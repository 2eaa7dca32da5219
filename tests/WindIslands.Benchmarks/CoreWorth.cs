using System.Diagnostics;
using WindIslands.Formats.Studies;
using WindIslands.Search;
using WindIslands.Search.Islands;
using WindIslands.Search.Problems;

namespace WindIslands.Benchmarks;

/// <summary>
/// How many times sooner a search would end on more cores than the machine has. A result does not depend on the cores,
/// so every job is timed on one thread and charged to the core that would be free first. Islands here wait for each
/// other after every generation, which real ones need not, and exchange no migrants.
/// </summary>
internal sealed class CoreWorth
{
    private static readonly int[] CoreCounts = [1, 2, 8, 32];

    /// <summary>The time so far, for each of the <see cref="CoreCounts"/>.</summary>
    private readonly double[] _seconds = new double[CoreCounts.Length];

    public void Print(string path, int generations, ulong seed)
    {
        var study = StudyReader.Read(path, [], Console.Error.WriteLine);
        var evolution = OnOneCore(() => new Evolution(study, seed));
        var workspace = evolution.NewWorkspace();
        IslandState[] islands = [.. Enumerable.Range(0, study.Search.Islands).Select(evolution.Initialise)];
        for (var generation = 1; generation <= generations; generation++)
        {
            islands = Advance(evolution, islands, workspace);
            if (int.IsPow2(generation) || generation == generations)
                Console.WriteLine(Row(generation, islands));
        }
    }

    private static double Timed(Action work)
    {
        var start = Stopwatch.GetTimestamp();
        work();
        return Stopwatch.GetElapsedTime(start).TotalSeconds;
    }

    private static double Makespan(double[] jobSeconds, int cores)
    {
        var busyUntil = new double[cores];
        foreach (var seconds in jobSeconds)
            busyUntil[Array.IndexOf(busyUntil, busyUntil.Min())] += seconds;
        return busyUntil.Max();
    }

    private IslandState[] Advance(Evolution evolution, IslandState[] islands, Workspace workspace)
    {
        var begun = OnOneCore(() => Array.ConvertAll(islands, evolution.Begin));
        Dictionary<object, object> results = new(ReferenceEqualityComparer.Instance);
        Charge([.. begun.SelectMany(each => each.Jobs).Select(job => Timed(() => results[job] = job.Run(workspace)))]);
        return OnOneCore(() =>
            Array.ConvertAll(begun, each => each.Finish([.. each.Jobs.Select(job => results[job])]))
        );
    }

    private T OnOneCore<T>(Func<T> work)
    {
        var start = Stopwatch.GetTimestamp();
        var result = work();
        Charge([Stopwatch.GetElapsedTime(start).TotalSeconds]);
        return result;
    }

    private void Charge(double[] jobSeconds)
    {
        foreach (var (column, cores) in CoreCounts.Index())
            _seconds[column] += Makespan(jobSeconds, cores);
    }

    private string Row(int generation, IslandState[] islands)
    {
        var energy = islands
            .SelectMany(island => island.Elites)
            .Select(elite => elite.Score.EnergyMwh)
            .DefaultIfEmpty()
            .Max();
        var worths = CoreCounts.Zip(_seconds, (cores, seconds) => $"{cores} cores {_seconds[0] / seconds, 4:F1}");
        return $"generation {generation, 4}  {energy:F0} MWh  {_seconds[0], 6:F1} s on one core  "
            + $"worth: {string.Join("  ", worths.Skip(1))}";
    }
}
