using Akka.Actor;
using Akka.Configuration;
using Akka.Dispatch;
using Akka.Dispatch.MessageQueues;
using WindIslands.Cluster.Evaluators;
using WindIslands.Cluster.Protocol;

namespace WindIslands.Cluster.Tests.Simulation;

/// <summary>
/// Carries the protocol's messages between simulated processes, and loses, delays and doubles them. A process is a
/// top-level actor with its children, and its name up to the first dot is that of its machine.
/// </summary>
internal sealed class VirtualNetwork(VirtualTime time) : IExtension
{
    // A link of one gigabit a second, and what Akka and TLS spend on a message.
    private const double BytesPerSecond = 125e6;
    private const double SecondsPerMessage = 0.0001;

    private readonly Dictionary<string, TimeSpan> _cutOffUntil = [];
    private readonly Dictionary<string, TimeSpan> _sendingUntil = [];

    /// <summary>The share of messages that are lost. As many again come twice, and as many late.</summary>
    public double Mishaps { get; set; }

    public TimeSpan LongestDelay { get; set; }

    /// <summary>One way between two machines. Given that, each sends in turn, and no delay is random.</summary>
    public Func<string, string, TimeSpan> Delay { get; set; }

    public int JobsSent { get; private set; }

    public static VirtualNetwork Of(ActorSystem system) => system.WithExtension<VirtualNetwork, Provider>();

    public void CutOff(string machine, TimeSpan duration) => _cutOffUntil[machine] = time.MonotonicClock + duration;

    public bool Connects(string machine, string other) => machine == other || (!IsCutOff(machine) && !IsCutOff(other));

    private static string MachineOf(IActorRef actor) => actor.Path.Elements.ElementAtOrDefault(1)?.Split('.')[0];

    private bool IsCutOff(string machine) => time.MonotonicClock < _cutOffUntil.GetValueOrDefault(machine);

    private void Carry(IActorRef receiver, Envelope envelope)
    {
        var (from, to) = (MachineOf(envelope.Sender), MachineOf(receiver));
        if (envelope.Message is JobRequest { Job.Offset: 0 })
            JobsSent++;
        if (!Connects(from, to) || HasMishap())
            return;
        var copies = HasMishap() ? 2 : 1;
        for (var copy = 0; copy < copies; copy++)
        {
            var delay = Delay is null
                ? time.UpTo(HasMishap() ? LongestDelay : TimeSpan.FromMilliseconds(5))
                : TimeToSend(from, envelope.Message) + Delay(from, to);
            time.After(delay, () => receiver.Tell(new Arrived(envelope.Message), envelope.Sender));
        }
    }

    private TimeSpan TimeToSend(string machine, object message)
    {
        var bytes = message switch
        {
            JobRequest request => request.Job.Bytes.Length,
            JobReply reply => reply.Result.Bytes.Length,
            Chunk chunk => chunk.Bytes.Length,
            _ => 0,
        };
        var now = time.MonotonicClock;
        TimeSpan[] starts = [now, _sendingUntil.GetValueOrDefault(machine)];
        _sendingUntil[machine] = starts.Max() + TimeSpan.FromSeconds(SecondsPerMessage + bytes / BytesPerSecond);
        return _sendingUntil[machine] - now;
    }

    private bool HasMishap() => time.Random.NextDouble() < Mishaps;

    /// <summary>Gives the network whatever comes from another machine.</summary>
    internal sealed class Mailboxes(Settings settings, Config config)
        : MailboxType(settings, config),
            IProducesMessageQueue<UnboundedMessageQueue>
    {
        public override IMessageQueue Create(IActorRef owner, ActorSystem system) => new Queue(system);
    }

    private sealed class Queue(ActorSystem system) : IMessageQueue, IUnboundedMessageQueueSemantics
    {
        private readonly UnboundedMessageQueue _inner = new();
        private long _eventOfLastJob;

        public bool HasMessages => _inner.HasMessages;

        public int Count => _inner.Count;

        public void Enqueue(IActorRef receiver, Envelope envelope)
        {
            if (envelope.Message is Arrived arrived)
                _inner.Enqueue(receiver, new(arrived.Message, envelope.Sender));
            else if (IsFromAfar(receiver, envelope))
                Of(system).Carry(receiver, envelope);
            else
                _inner.Enqueue(receiver, envelope);
        }

        /// <summary>Where work takes time, an evaluator's turn ends with its job. Akka would go on.</summary>
        public bool TryDequeue(out Envelope envelope)
        {
            var time = (VirtualTime)system.Scheduler;
            envelope = default;
            if ((time.Work is not null && time.EventsRun == _eventOfLastJob) || !_inner.TryDequeue(out envelope))
                return false;
            if (envelope.Message is DoNextJob)
                _eventOfLastJob = time.EventsRun;
            return true;
        }

        public void CleanUp(IActorRef owner, IMessageQueue deadletters) => _inner.CleanUp(owner, deadletters);

        /// <summary>A node passes the coordinator's messages on to its islands with their first sender.</summary>
        private static bool IsFromAfar(IActorRef receiver, Envelope envelope) =>
            envelope.Message is IMessage
            && MachineOf(envelope.Sender) is { } machine
            && machine != MachineOf(receiver)
            && !(
                envelope.Message is Watermark or ChunkRequest
                && receiver.Path.Name.StartsWith("epoch-", StringComparison.Ordinal)
            );
    }

    private sealed record Arrived(object Message);

    private sealed class Provider : ExtensionIdProvider<VirtualNetwork>
    {
        public override VirtualNetwork CreateExtension(ExtendedActorSystem system) =>
            new((VirtualTime)system.Scheduler);
    }
}
