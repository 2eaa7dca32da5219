namespace WindIslands.Cluster.Protocol;

/// <summary>How far a scenario of a sweep has come. Consoles show the name in lower case.</summary>
internal enum ScenarioPhase
{
    /// <summary>For its turn, or for cores in place of those that it lost.</summary>
    Waiting,

    Searching,

    /// <summary>Its search is over, and its results are being written.</summary>
    Writing,

    Done,

    /// <summary>The user stopped the sweep before its end.</summary>
    Stopped,

    /// <summary>It ended without a layout.</summary>
    Failed,
}
