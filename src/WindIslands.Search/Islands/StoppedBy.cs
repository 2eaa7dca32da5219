namespace WindIslands.Search.Islands;

/// <summary>Why a run ended, as result.json spells it.</summary>
internal static class StoppedBy
{
    public const string Generations = "generations";
    public const string Time = "time";
    public const string Stall = "stall";
    public const string Signal = "signal";
}
