using System.Text;

namespace WindIslands.Formats.Files;

/// <summary>A file that the user named, a member of an archive, or a built-in case. Its faults bear its name.</summary>
internal sealed class InputFile
{
    /// <summary>What old editors put at the end of a text file.</summary>
    public const char EndOfFileMark = '\x1A';

    public const int BufferSize = 64 * 1024;

    private const char ByteOrderMark = '\uFEFF';
    private const int HeadBytes = 256 * 1024;

    /// <summary>Null for a file that is read from disk as it is.</summary>
    private readonly byte[]? _content;

    private byte[]? _head;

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
    public long Length => _content?.Length ?? Target(Name).Length;

    /// <summary>The start of the text, by which formats are told apart whatever the extension.</summary>
    public string HeadText => field ??= Encoding.GetString(Head).TrimStart(ByteOrderMark, ' ', '\t', '\r', '\n');

    public Encoding Encoding => TextEncoding.Of(Head);

    /// <summary>False for a binary file, which has zeros in more than its padding.</summary>
    public bool IsText => !HeadText.TrimEnd('\0').Contains('\0');

    public bool IsTiff => StartsWith("II*\0") || StartsWith("MM\0*") || StartsWith("II+\0") || StartsWith("MM\0+");

    private ReadOnlySpan<byte> Head => _head ??= ReadHead();

    public static InputFile InMemory(string name, byte[] content) => new(name, content);

    /// <summary>The file at a path, which must exist and hold something. A gzipped one is unpacked.</summary>
    public static InputFile At(string path)
    {
        var file = new InputFile(path, content: null) { IsOnDisk = true };
        if (Directory.Exists(path))
            throw file.Fault("it is a folder. Check the path.");
        if (!File.Exists(path))
            throw file.Fault("there is no such file. Check the path.");

        if (!Target(path).Exists)
            throw file.Fault("it is a link that leads to no file. Check where it points.");

        // A pipe or a device has no length, and is never opened: it might not end.
        if (file.Length > 0 && GzipFile.Recognises(file))
            file = new(path, GzipFile.Unpack(file)) { IsOnDisk = true };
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

    public Stream Open()
    {
        if (_content is not null)
            return new MemoryStream(_content);
        try
        {
            // A spreadsheet program holds its open files for writing.
            return File.Open(Name, FileMode.Open, FileAccess.Read, FileShare.ReadWrite);
        }
        catch (Exception fault) when (fault is IOException or UnauthorizedAccessException)
        {
            throw Fault($"it cannot be opened. {fault.Message}");
        }
    }

    public TextReader OpenText() =>
        new StreamReader(Open(), Encoding, detectEncodingFromByteOrderMarks: true, BufferSize);

    public byte[] ReadBytes()
    {
        if (Length > Limits.DocumentBytes)
            throw Fault(
                $"{Limits.PassedSize(Limits.DocumentBytes)} for this format. Keep only what concerns the site."
            );
        using var stream = Open();
        using var copy = new MemoryStream();
        stream.CopyTo(copy);
        return copy.ToArray();
    }

    /// <summary>The whole text, without the marks at its start and end.</summary>
    public string ReadText()
    {
        var bytes = ReadBytes();
        var text = TextEncoding.Of(bytes).GetString(bytes);
        return text.TrimStart(ByteOrderMark).TrimEnd(EndOfFileMark, '\0');
    }

    /// <summary>Whether the first bytes are these, written one character for each byte.</summary>
    public bool StartsWith(string signature) => Head.StartsWith(Encoding.Latin1.GetBytes(signature));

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

    /// <summary>What the path leads to, through any links among its folders and at its end.</summary>
    private static FileInfo Target(string path) => new(RealPath.Of(path));

    private byte[] ReadHead()
    {
        using var stream = Open();
        var head = new byte[HeadBytes];
        var length = stream.ReadAtLeast(head, HeadBytes, throwOnEndOfStream: false);
        return head[..length];
    }
}
