namespace WindIslands.Search.Islands;

/// <summary>One group of migrants, as its receiver saw it.</summary>
/// <param name="Accepted">How many of those sent entered the receiver's population.</param>
/// <param name="Improved">Whether they changed the receiver's elites.</param>
internal sealed record MigrationRow(int Generation, int From, int To, int Sent, int Accepted, bool Improved);
