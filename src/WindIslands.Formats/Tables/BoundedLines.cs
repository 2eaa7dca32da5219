namespace WindIslands.Formats.Tables;

/// <summary>A file's text, refused as soon as a line passes the limit, so that no parser buffers all of it.</summary>
internal sealed class BoundedLines(InputFile file) : TextReader
{
    private readonly TextReader _text = file.OpenText();
    private int _lineLength;

    public override int Peek() => _text.Peek();

    public override int Read()
    {
        var letter = _text.Read();
        SetLineLength(letter is '\r' or '\n' ? 0 : _lineLength + 1);
        return letter;
    }

    public override int Read(char[] buffer, int index, int count)
    {
        var length = _text.Read(buffer, index, count);
        var read = buffer.AsSpan(index, length);
        read.Replace(InputFile.EndOfFileMark, ' ');
        var lastEnd = read.LastIndexOfAny('\r', '\n');
        SetLineLength(lastEnd < 0 ? _lineLength + read.Length : read.Length - lastEnd);
        return read.Length;
    }

    protected override void Dispose(bool disposing)
    {
        _text.Dispose();
        base.Dispose(disposing);
    }

    private void SetLineLength(int lineLength)
    {
        if (lineLength > Limits.LineLength)
        {
            var cause = Limits.Passed("characters in a line", Limits.LineLength);
            throw file.Fault($"{cause}. Save it with one record on each line.");
        }
        _lineLength = lineLength;
    }
}
