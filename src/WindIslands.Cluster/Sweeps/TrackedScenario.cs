using Akka.Actor;
using WindIslands.Cluster.Protocol;

namespace WindIslands.Cluster.Sweeps;

/// <summary>A scenario as the sweep's coordinator knows it.</summary>
internal sealed class TrackedScenario(int number, string name)
{
    public int Number => number;

    public string Name { get; } = name.Length > ScenarioStatus.LongestName ? name[..ScenarioStatus.LongestName] : name;

    /// <summary>From when it is prepared until its search is over.</summary>
    public ScenarioRun? Run { get; set; }

    /// <summary>From when it first has cores until its search is over.</summary>
    public IActorRef? Coordinator { get; set; }

    /// <summary>The latest from its coordinator.</summary>
    public RunStatus? Status { get; set; }

    /// <summary>True once its search in this process is over, for whatever reason.</summary>
    public bool WasSearched { get; set; }

    public ScenarioEnd? End { get; set; }

    /// <summary>It has not begun, and may yet want cores.</summary>
    public bool IsToCome => Coordinator is null && !WasSearched && End is null;

    public ScenarioStatus Describe(int cores)
    {
        if (End is not null)
            return new(number, Name, End.Phase, Cores: 0, End.Generation, End.Objective, End.Best);

        var phaseWithoutCores = WasSearched ? ScenarioPhase.Writing : ScenarioPhase.Waiting;
        var phase = cores > 0 ? ScenarioPhase.Searching : phaseWithoutCores;
        var generation = Status?.Generation ?? Run?.Request.Start.Snapshot.Generation ?? 0;
        return new(number, Name, phase, cores, generation, Status?.Objective ?? "", Status?.Best?.BestObjective)
        {
            Currency = Status?.Currency,
            HasStatedLosses = Status?.HasStatedLosses == true,
        };
    }
}
