using WindIslands.Search.Problems;
using WindIslands.Search.Storage;

namespace WindIslands.Search.Islands;

/// <summary>A job's way to another node and back. The bytes are never stored.</summary>
internal sealed class JobCodec(IAlgorithm algorithm)
{
    public static byte[] Encode(IPortableJob<IWritable> job) => StateWriter.Written(job.Write);

    public static object DecodeResult(IPortableJob<IWritable> job, byte[] result) =>
        StateReader.Read(result, job.ReadResult);

    /// <summary>Runs an encoded job, and encodes its result.</summary>
    public byte[] Serve(byte[] job, Workspace workspace) =>
        StateWriter.Written(StateReader.Read(job, algorithm.ReadJob).Run(workspace).Write);
}
