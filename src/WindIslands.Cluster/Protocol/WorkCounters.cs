namespace WindIslands.Cluster.Protocol;

/// <summary>Work done, summed over islands and evaluators.</summary>
internal sealed record WorkCounters(
    long Generations,
    long Evaluations,
    double BusySeconds,
    long Migrations,
    long MigrantBytes
)
{
    public static WorkCounters Zero { get; } = new(0, 0, 0, 0, 0);

    public static WorkCounters operator +(WorkCounters left, WorkCounters right) =>
        new(
            left.Generations + right.Generations,
            left.Evaluations + right.Evaluations,
            left.BusySeconds + right.BusySeconds,
            left.Migrations + right.Migrations,
            left.MigrantBytes + right.MigrantBytes
        );

    public static WorkCounters operator -(WorkCounters left, WorkCounters right) =>
        new(
            left.Generations - right.Generations,
            left.Evaluations - right.Evaluations,
            left.BusySeconds - right.BusySeconds,
            left.Migrations - right.Migrations,
            left.MigrantBytes - right.MigrantBytes
        );
}
