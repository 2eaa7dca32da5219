using System.Text;
using ICSharpCode.SharpZipLib.GZip;

namespace WindIslands.Formats.Files;

/// <summary>A file that the user named, a member of an archive, or a built-in case. Its faults bear its name.</summary>
internal sealed class InputFile
{
    public const int BufferSize = 64 * 1024;

    private const int HeadBytes = 256 * 1024;

    /// <summary>What old editors and loggers put at the end of a text file.</summary>
    public static readonly char[] EndMarks = ['\x1A', '\0'];

    /// <summary>Null for a file that is read from disk as it is.</summary>
    private readonly byte[]? _content;

    private byte[]? _head;
    private long? _length;
    private bool _hasShortLines;

    private InputFile(string name, byte[]? content)
    {
        Name = name;
        _content = content;
    }

    /// <summary>The path as it is shown to the user.</summary>
    public string Name { get; }

    private bool IsOnDisk { get; init; }

    public string FullPath => IsOnDisk ? Path.GetFullPath(Name) : Name;

    /// <summary>In bytes. That of a symbolic link is its target's.</summary>
    public long Length => _length ??= _content?.Length ?? LengthOnDisk();

    /// <summary>The start of the text, by which formats are told apart whatever the extension.</summary>
    public string HeadText => field ??= UntrimmedHead.TrimStart(' ', '\t', '\r', '\n');

    public string UntrimmedHead => field ??= new StreamReader(new MemoryStream(Head)).ReadToEnd();

    /// <summary>False for a binary file, which has zeros in more than its padding.</summary>
    public bool IsText => !HeadText.TrimEnd('\0').Contains('\0');

    public bool IsTiff => StartsWith("II*\0") || StartsWith("MM\0*") || StartsWith("II+\0") || StartsWith("MM\0+");

    private byte[] Head => _head ??= ReadHead();

    public static InputFile InMemory(string name, byte[] content) => new(name, content);

    /// <summary>The file at a path, which must exist and hold something. A gzipped one is unpacked.</summary>
    public static InputFile At(string path)
    {
        var file = new InputFile(path, content: null) { IsOnDisk = true };
        if (Directory.Exists(path))
            throw file.Fault("it is a folder. Check the path.");
        if (!File.Exists(path))
            throw file.Fault("there is no such file. Check the path.");

        if (file.Length > 0 && file.StartsWith("\x1F\x8B"))
            file = new(path, file.Decode("gzip", file.Gunzip)) { IsOnDisk = true };
        if (file.Length == 0 || file.HeadText.Length == 0)
            throw file.Fault("the file is empty. Save or export it again.");

        // A TIFF is read only in part.
        if (file.Length > Limits.TableBytes && !file.IsTiff)
            throw file.Fault($"{Limits.PassedSize(Limits.TableBytes)}. Keep only the columns and years that you need.");
        return file;
    }

    /// <summary>A path as this file would mean it. A study written on Windows works elsewhere too.</summary>
    public string Beside(string path)
    {
        var folder = IsOnDisk ? Path.GetDirectoryName(Name) : null;
        var joined = Path.Combine(folder ?? "", path);
        return File.Exists(joined) ? joined : joined.Replace('\\', '/');
    }

    /// <summary>Shared, since a spreadsheet program holds its open files for writing.</summary>
    public Stream Open() =>
        _content is null
            ? Opening(() => File.Open(Name, FileMode.Open, FileAccess.Read, FileShare.ReadWrite))
            : new MemoryStream(_content);

    /// <summary>For a library that needs a path. What was unpacked in memory goes to a temporary file meanwhile.</summary>
    public T OnDisk<T>(Func<string, T> read)
    {
        if (_content is null)
            return read(FullPath);
        var copy = Path.GetTempFileName();
        try
        {
            File.WriteAllBytes(copy, _content);
            return read(copy);
        }
        finally
        {
            File.Delete(copy);
        }
    }

    /// <summary>Refuses a line beyond the limit, before any reader of lines would hold it in memory.</summary>
    public InputFile WithShortLines()
    {
        if (_hasShortLines || Length <= Limits.LineLength)
            return this;
        using var stream = Open();
        var block = new byte[BufferSize];
        for (var length = 0; stream.Read(block) is > 0 and var read; )
        {
            var bytes = block.AsSpan(0, read);
            var firstEnd = bytes.IndexOfAny("\r\n"u8);
            if (length + (firstEnd < 0 ? read : firstEnd) > Limits.LineLength)
                throw Fault(
                    $"{Limits.Passed("bytes in a line", Limits.LineLength)}. Save it with one record on each line."
                );
            length = firstEnd < 0 ? length + read : read - 1 - bytes.LastIndexOfAny("\r\n"u8);
        }
        _hasShortLines = true;
        return this;
    }

    public byte[] ReadBytes()
    {
        RefuseIfTooLargeToHold();
        using var reader = new BinaryReader(Open());
        return reader.ReadBytes((int)Length);
    }

    public string ReadText()
    {
        RefuseIfTooLargeToHold();
        return string.Concat(TextLines.Of(this).Select(line => line + '\n'));
    }

    /// <summary>False where the last line has no line end, as in a file that was cut off.</summary>
    public bool EndsWithLineEnd()
    {
        using var stream = Open();
        stream.Seek(-1, SeekOrigin.End);
        return stream.ReadByte() is '\r' or '\n';
    }

    /// <summary>Whether the first bytes are these, written one character for each byte.</summary>
    public bool StartsWith(string signature) => Head.AsSpan().StartsWith(Encoding.Latin1.GetBytes(signature));

    public InputException Fault(string cause) => new($"{Name}: {cause}");

    public InputException Fault(long line, string cause) => new($"{Name}, line {line}: {cause}");

    /// <summary>Runs a library's reader of a binary format, which may fail in any way on a damaged file.</summary>
    public T Decode<T>(string format, Func<T> read)
    {
        try
        {
            return read();
        }
        catch (Exception fault) when (fault is not InputException)
        {
            throw new InputException(
                $"{Name}: it is not readable as {format}; it may be damaged or cut off. Export it again.",
                fault
            );
        }
    }

    private T Opening<T>(Func<T> open)
    {
        try
        {
            return open();
        }
        catch (Exception fault) when (fault is IOException or UnauthorizedAccessException)
        {
            throw Fault($"it cannot be opened. {fault.Message} Check the path, and where any link points.");
        }
    }

    /// <summary>A pipe or a device has no length, and is never read: it might not end.</summary>
    private long LengthOnDisk()
    {
        var target = Opening(() => File.ResolveLinkTarget(FullPath, returnFinalTarget: true)) ?? new FileInfo(Name);
        if (target is FileInfo { Exists: true, Length: 0 })
            return 0;
        using var stream = Open();
        return stream.CanSeek ? stream.Length : 0;
    }

    private void RefuseIfTooLargeToHold()
    {
        if (Length > Limits.DocumentBytes)
            throw Fault(
                $"{Limits.PassedSize(Limits.DocumentBytes)} for this format. Keep only what concerns the site."
            );
    }

    /// <summary>.NET's own GZipStream would take a cut-off file for a whole one.</summary>
    private byte[] Gunzip()
    {
        if (Length > Limits.PackedBytes)
            throw Fault($"{Limits.PassedSize(Limits.PackedBytes)} for gzip. Unpack it first.");
        using var gzip = new BinaryReader(new GZipInputStream(Open()));
        using var content = new MemoryStream();
        while (gzip.ReadBytes(BufferSize) is { Length: > 0 } block)
        {
            if (content.Length + block.Length > Limits.UnpackedBytes)
                throw Fault($"{Limits.PassedUnpackedSize(Limits.UnpackedBytes)} for gzip. Unpack it first.");
            content.Write(block);
        }
        return content.ToArray();
    }

    private byte[] ReadHead()
    {
        using var reader = new BinaryReader(Open());
        return reader.ReadBytes(HeadBytes);
    }
}
