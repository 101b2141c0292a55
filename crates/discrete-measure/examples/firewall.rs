//! Audits a small firewall against a log of flows: which flows no rule allows, which rules do no
//! work of their own, and what withdrawing one would block.
//!
//! Run it with `cargo run --package discrete-measure --example firewall`.

use std::net::Ipv4Addr;
use std::ops::RangeInclusive;

use discrete_measure::{Aabb, MeasureTree, Options, Result};

const TCP: u32 = 6;
const UDP: u32 = 17;
const ANYWHERE: RangeInclusive<u32> = 0..=u32::MAX;

/// Source address, destination address, source port, destination port and protocol.
type Flow = [u32; 5];

fn network(address: [u8; 4], prefix: u32) -> RangeInclusive<u32> {
    let first = u32::from_be_bytes(address);
    first..=first | u32::MAX.checked_shr(prefix).unwrap_or(0)
}

fn allow(
    from: RangeInclusive<u32>,
    to: RangeInclusive<u32>,
    ports: RangeInclusive<u32>,
    protocol: u32,
) -> Result<Aabb<u32, 5>> {
    let fields = [from, to, 0..=65_535, ports, protocol..=protocol];
    Aabb::new(fields.each_ref().map(|it| *it.start()), fields.each_ref().map(|it| *it.end()))
}

fn flow(from: [u8; 4], to: [u8; 4], port: u32, protocol: u32) -> Flow {
    [u32::from_be_bytes(from), u32::from_be_bytes(to), 49_152, port, protocol]
}

fn show([from, to, _, port, protocol]: Flow) -> String {
    let protocol = if protocol == TCP { "tcp" } else { "udp" };
    format!("{} -> {}:{port}/{protocol}", Ipv4Addr::from(from), Ipv4Addr::from(to))
}

fn main() -> Result<()> {
    let (office, servers) = (network([10, 1, 0, 0], 16), network([10, 2, 0, 0], 24));
    let names = ["public https", "office to servers", "admin ssh", "dns"];
    let rules = [
        allow(ANYWHERE, network([10, 2, 0, 80], 32), 443..=443, TCP)?,
        allow(office.clone(), servers.clone(), 1..=1023, TCP)?,
        allow(network([10, 1, 9, 0], 24), servers, 22..=22, TCP)?,
        allow(office, network([10, 2, 0, 53], 32), 53..=53, UDP)?,
    ];
    let log = [
        flow([198, 51, 100, 7], [10, 2, 0, 80], 443, TCP),
        flow([10, 1, 4, 20], [10, 2, 0, 80], 443, TCP),
        flow([10, 1, 4, 20], [10, 2, 0, 21], 21, TCP),
        flow([10, 1, 9, 2], [10, 2, 0, 80], 22, TCP),
        flow([10, 1, 4, 21], [10, 2, 0, 53], 53, UDP),
        flow([203, 0, 113, 9], [10, 2, 0, 80], 22, TCP),
    ];
    let (mut firewall, handles, _) = MeasureTree::bulk_load(&rules, &log, &Options::new())?;

    println!("{} of {} flows are allowed. Blocked:", firewall.count(), firewall.point_len());
    firewall.uncovered().for_each(|(_, flow)| println!("  {}", show(flow)));
    assert_eq!(firewall.count(), 5);

    println!("Flows that depend on one rule:");
    for (name, &rule) in names.iter().zip(&handles) {
        let flows: Vec<_> = firewall.exposed_by(rule)?.map(|(_, flow)| show(flow)).collect();
        println!("  {name}: {}", if flows.is_empty() { "none".into() } else { flows.join(", ") });
    }
    assert_eq!(firewall.exposed_by(handles[2])?.count(), 0);

    firewall.remove_box(handles[1])?;
    firewall.insert_point(flow([10, 1, 9, 3], [10, 2, 0, 21], 22, TCP))?;
    println!(
        "Without \"{}\", and with a new flow, {} of {} are allowed, and {} depend on \"{}\".",
        names[1],
        firewall.count(),
        firewall.point_len(),
        firewall.exposed_by(handles[2])?.count(),
        names[2],
    );
    assert_eq!((firewall.count(), firewall.exposed_by(handles[2])?.count()), (5, 2));
    Ok(())
}

#[test]
fn the_audit_finds_what_it_prints() -> Result<()> {
    main()
}
