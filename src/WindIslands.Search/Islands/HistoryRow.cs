namespace WindIslands.Search.Islands;

/// <summary>One island at the end of one generation.</summary>
/// <param name="BestAepMwh">The energy of its best feasible layout; null until it has one.</param>
/// <param name="BestObjective">That layout's value of the first objective.</param>
/// <param name="DiversityMetres">How far its layouts lie from each other.</param>
internal sealed record HistoryRow(
    int Generation,
    int Island,
    long Evaluations,
    double? BestAepMwh,
    double? BestObjective,
    double DiversityMetres
);

/// <summary>One group of migrants, as its receiver saw it.</summary>
/// <param name="Accepted">How many of those sent entered the receiver's population.</param>
/// <param name="Improved">Whether they changed the receiver's elites.</param>
internal sealed record MigrationRow(int Generation, int From, int To, int Sent, int Accepted, bool Improved);
