namespace WindIslands.Formats.Wind;

/// <summary>Whether a record is used, or why it is not.</summary>
internal enum RecordUse : byte
{
    Used,
    Gap,
    Flagged,
    Repeated,
    Stuck,
}

/// <summary>A record of a series while it is screened and weighed. Millions are held, so it is small.</summary>
/// <param name="Speed">In m/s, at the height of the measurement.</param>
/// <param name="Direction">NaN where it has none.</param>
internal record struct SeriesRecord(double Speed, double Direction, double Weight, RecordUse Use)
{
    /// <summary>How long it lasts, where it has a date.</summary>
    public float Seconds { get; set; }

    /// <summary>False for a calm or a variable wind.</summary>
    public bool NeedsDirection { get; init; }

    public readonly bool IsUsed => Use == RecordUse.Used;
}
