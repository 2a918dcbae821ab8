<yazgfs>
  <listen id="loopback">tcp:127.0.0.1:{port}</listen>
  <server listenref="loopback">
    <directory>{folder}</directory>
    <config>zebra.cfg</config>
    <cql2rpn>cql.properties</cql2rpn>
    <retrievalinfo>
      <retrieval syntax="xml" name="marcxml" identifier="info:srw/schema/1/marcxml-v1.1"/>
    </retrievalinfo>
  </server>
</yazgfs>
