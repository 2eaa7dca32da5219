namespace WindIslands.Engine.Sweeps;

/// <summary>One scale of a sweep. The figures that can be null are so where it has no layout.</summary>
internal sealed record SweepRow(double Scale, double SquareKilometres, int Turbines)
{
    public double? AepMwh { get; init; }

    public double? Efficiency { get; init; }

    /// <summary>Its result folder, within the sweep's.</summary>
    public string? Folder { get; init; }
}
