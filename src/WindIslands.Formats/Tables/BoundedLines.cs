namespace WindIslands.Formats.Tables;

/// <summary>A file's text, refused as soon as a line passes the limit, so that no parser buffers a huge file whole.</summary>
internal sealed class BoundedLines(InputFile file) : TextReader
{
    private readonly TextReader _text = file.OpenText();
    private int _lineLength;

    public override int Peek() => _text.Peek();

    public override int Read()
    {
        var letter = _text.Read();
        Check(letter is '\r' or '\n' ? 0 : _lineLength + 1);
        return letter;
    }

    public override int Read(char[] buffer, int index, int count)
    {
        var read = buffer.AsSpan(index, _text.Read(buffer, index, count));
        read.Replace('\x1A', ' ');
        var lastEnd = read.LastIndexOfAny('\r', '\n');
        Check(lastEnd < 0 ? _lineLength + read.Length : read.Length - lastEnd);
        return read.Length;
    }

    protected override void Dispose(bool disposing)
    {
        _text.Dispose();
        base.Dispose(disposing);
    }

    private void Check(int lineLength)
    {
        if ((_lineLength = lineLength) > Limits.LineLength)
            throw file.Fault(
                $"{Limits.Passed("characters in a line", Limits.LineLength)}. Save it with one record on each line."
            );
    }
}
