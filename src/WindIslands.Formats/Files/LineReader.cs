namespace WindIslands.Formats.Files;

/// <summary>A text file's lines, without a string for each, for files of millions of them.</summary>
internal sealed class LineReader(InputFile file) : IDisposable
{
    private readonly TextReader _text = file.OpenText();
    private readonly char[] _buffer = new char[Limits.LineLength];
    private int _start;
    private int _end;
    private bool _isAtEnd;
    private bool _followsCarriageReturn;

    /// <summary>Of the line last read, from 1.</summary>
    public long Number { get; private set; }

    /// <summary>False for a last line that has no line end.</summary>
    public bool WasTerminated { get; private set; }

    /// <summary>
    /// The next line that is not blank, without the blanks at its end. It is good until the next call.
    /// </summary>
    public bool TryReadFilled(out ReadOnlySpan<char> line)
    {
        while (TryRead(out line))
        {
            line = line.TrimEnd([' ', '\t', '\0', InputFile.EndOfFileMark]);
            if (!line.IsEmpty)
                return true;
        }
        return false;
    }

    public void Dispose() => _text.Dispose();

    private bool TryRead(out ReadOnlySpan<char> line)
    {
        int length;
        while ((length = Unread().IndexOfAny('\r', '\n')) < 0 && !_isAtEnd)
            Refill();

        WasTerminated = length >= 0;
        line = WasTerminated ? Unread()[..length] : Unread();
        var lineEnd = WasTerminated ? _buffer[_start + length] : '\0';
        var completesCrLf = _followsCarriageReturn && length == 0 && lineEnd == '\n';
        _followsCarriageReturn = lineEnd == '\r';
        _start += WasTerminated ? length + 1 : line.Length;
        Number += completesCrLf ? 0 : 1;
        return WasTerminated || !line.IsEmpty;
    }

    private Span<char> Unread() => _buffer.AsSpan(_start.._end);

    private void Refill()
    {
        var kept = _end - _start;
        if (kept == _buffer.Length)
            throw file.Fault(
                Number + 1,
                $"{Limits.Passed("characters in a line", Limits.LineLength)}. Save it with one record on each line."
            );
        Unread().CopyTo(_buffer);
        var read = _text.Read(_buffer, kept, _buffer.Length - kept);
        (_start, _end, _isAtEnd) = (0, kept + read, read == 0);
    }
}
