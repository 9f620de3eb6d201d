<?xml version="1.0" encoding="UTF-8"?>
<!-- An example in Nokia's RAML 2.0. It has never run on equipment: have an engineer check it first. -->
{{! The sheet needs two columns: distName, the cell's BTS; and TRX distName, which lists its TRXs
    between semicolons, the BCCH's first and then in the order of the TCHs. }}
<raml version="2.0" xmlns="raml20.xsd">
  <cmData type="plan">
    <header/>
    {{#cells}}
    {{#bsic_changed}}
    {{#new_bsic}}
    <managedObject class="BTS" distName="{{column.distName}}" operation="update">
      <p name="bsIdentityCodeNCC">{{new_ncc}}</p>
      <p name="bsIdentityCodeBCC">{{new_bcc}}</p>
    </managedObject>
    {{/new_bsic}}
    {{/bsic_changed}}
    {{#trxs}}
    {{#new_channel}}
    <managedObject class="TRX" distName="{{trx_column.TRX distName}}" operation="update">
      <p name="initialFrequency">{{new_channel}}</p>
      {{#is_bcch}}
      {{#new_bcc}}
      <p name="tsc">{{new_bcc}}</p>
      {{/new_bcc}}
      {{/is_bcch}}
    </managedObject>
    {{/new_channel}}
    {{^new_channel}}
    <!-- By hand: take TRX {{trx}} of {{cell}} off the air. -->
    {{/new_channel}}
    {{/trxs}}
    {{/cells}}
  </cmData>
</raml>
