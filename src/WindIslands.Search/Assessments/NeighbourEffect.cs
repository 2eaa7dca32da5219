namespace WindIslands.Search.Assessments;

/// <summary>What a farm and its neighbours cost each other, in MWh a year.</summary>
/// <param name="LostMwh">The farm's energy without the neighbours, less that with them.</param>
/// <param name="TakenMwh">The neighbours' energy without the farm, less that with it.</param>
internal sealed record NeighbourEffect(double LostMwh, double TakenMwh);
