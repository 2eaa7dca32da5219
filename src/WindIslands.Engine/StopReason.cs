namespace WindIslands;

/// <summary>Why a search ended.</summary>
public enum StopReason
{
    /// <summary>It reached its last generation.</summary>
    Generations,

    /// <summary>Its time was up.</summary>
    Time,

    /// <summary>The algorithm's own rule found that it no longer improves.</summary>
    Stall,

    /// <summary>The caller cancelled it.</summary>
    Cancellation,
}
