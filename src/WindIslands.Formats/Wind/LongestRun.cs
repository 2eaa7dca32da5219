namespace WindIslands.Formats.Wind;

/// <summary>The most records in a row that had one value, as those of a stuck sensor do.</summary>
internal sealed class LongestRun
{
    private double? _current;
    private long _length;

    public double Value { get; private set; }

    public long Length { get; private set; }

    /// <param name="value">Null ends the run.</param>
    public void Add(double? value)
    {
        _length = value == _current ? _length + 1 : 1;
        _current = value;
        if (value is not null && _length > Length)
            (Value, Length) = (value.Value, _length);
    }
}
