namespace WindIslands.Cli.Papers;

/// <summary>One figure as published, and as the paper's algorithm and the default search obtain it here.</summary>
/// <param name="Experiment">Which of the paper's.</param>
/// <param name="Metric">What is compared.</param>
/// <param name="RestsOn">What had to be supplied because the paper leaves it out.</param>
internal sealed record ReproducedFigure(string Experiment, Metric Metric, RestsOn RestsOn)
{
    /// <summary>Null where the paper gives none.</summary>
    public double? Published { get; init; }

    /// <summary>Null where the paper's algorithm found none.</summary>
    public double? Obtained { get; init; }

    /// <summary>Null where it does not apply.</summary>
    public double? Memetic { get; init; }

    /// <summary>Whether the paper's algorithm does worse here than published, in the printed decimals.</summary>
    public bool FallsShort
    {
        get
        {
            if (Metric.Better == Better.Neither || Published is not { } published)
                return false;
            if (Obtained is not { } obtained)
                return true;
            var excess = Math.Round(obtained - published, Metric.Decimals);
            return Metric.Better == Better.Higher ? excess < 0 : excess > 0;
        }
    }
}

/// <param name="Name">The quantity, with its unit.</param>
/// <param name="Decimals">How many to print.</param>
/// <param name="Better">Which way a result beats the published one.</param>
internal sealed record Metric(string Name, int Decimals, Better Better = Better.Neither);

internal enum Better
{
    Neither,
    Higher,
    Lower,
}

internal enum RestsOn
{
    /// <summary>The paper gives everything.</summary>
    PaperAlone,

    /// <summary>A value that the paper leaves out.</summary>
    Assumption,

    /// <summary>Data in place of the paper's own, so the row is no reproduction.</summary>
    StandIn,
}
