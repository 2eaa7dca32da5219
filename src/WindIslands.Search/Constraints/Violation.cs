namespace WindIslands.Search.Constraints;

/// <summary>One breach of a constraint.</summary>
/// <param name="Kind">As results spell it.</param>
/// <param name="Amount">By how much: metres, for any rule on distances.</param>
/// <param name="Message">The breach in words.</param>
/// <param name="Turbine">Its index in the layout; null where the farm as a whole is at fault.</param>
/// <param name="Other">The index of the other turbine, the neighbour, the exclusion or the receptor.</param>
internal sealed record Violation(string Kind, double Amount, string Message, int? Turbine = null, int? Other = null);
