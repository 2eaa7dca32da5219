namespace WindIslands.Search.Assessments;

/// <summary>A layout scored under assumptions that the search never saw.</summary>
/// <param name="StartingMwh">The energy of the user's own layout under them, where that is another.</param>
internal sealed record Rescoring(string WakeModel, double RoseTurnDegrees, double AepMwh, double? StartingMwh)
{
    public double? Gain => StartingMwh > 0 ? AepMwh / StartingMwh - 1 : null;
}
